//! The requests about a document: what each asks of the workspace.

use barani::editor::{Location, Problem};
use lsp_server::ErrorCode;
use serde_json::{Value, json};

use super::codes::highlight_kind;
use super::documents::{everything_in, location, path_of, position, string};
use super::{Failure, Server, encode};

impl Server {
    pub(super) fn answer(&self, method: &str, params: &Value) -> Result<Value, Failure> {
        let Server { workspace, documents, capabilities, .. } = self;
        let client = &capabilities["textDocument"];
        let path = || string(&params["textDocument"], "uri").map(path_of);
        let cursor = || position(&params["position"]);
        let refusal = |reason| Failure(ErrorCode::RequestFailed, reason);
        Ok(match method {
            "textDocument/definition" => {
                let places = workspace.definitions(&path()?, cursor()?);
                places.iter().map(|place| encode::location(place, documents)).collect()
            }
            "textDocument/references" => {
                let mut all = workspace.references(&path()?, cursor()?);
                all.retain(|it| {
                    !it.is_definition || params["context"]["includeDeclaration"] != false
                });
                all.iter().map(|it| encode::location(&it.location, documents)).collect()
            }
            "textDocument/documentHighlight" => {
                let all = workspace.highlights(&path()?, cursor()?).into_iter().map(|it| {
                    let kind =
                        if it.is_write { highlight_kind::WRITE } else { highlight_kind::READ };
                    json!({ "range": encode::range(&it.location), "kind": kind })
                });
                all.collect()
            }
            "textDocument/prepareRename" => {
                let (place, name) =
                    workspace.prepare_rename(&path()?, cursor()?).map_err(refusal)?;
                json!({ "range": encode::range(&place), "placeholder": name })
            }
            "textDocument/rename" => {
                let edits = workspace.rename(&path()?, cursor()?, string(params, "newName")?);
                encode::workspace_edit(&edits.map_err(refusal)?, documents)
            }
            "textDocument/hover" => {
                let found = workspace.hover(&path()?, cursor()?);
                let Some((place, description)) = found else { return Ok(Value::Null) };
                let formats = client["hover"]["contentFormat"].as_array();
                let is_markdown = formats.is_some_and(|all| all.iter().any(|it| it == "markdown"));
                let contents = encode::hover_contents(&description, is_markdown);
                json!({ "range": encode::range(&place), "contents": contents })
            }
            "textDocument/completion" => {
                let all = workspace.completions(&path()?, cursor()?);
                let items = all.iter().zip(0..).map(|(item, rank)| encode::completion(item, rank));
                Value::from_iter([
                    ("isIncomplete", false.into()),
                    ("items", items.collect::<Value>()),
                ])
            }
            "textDocument/signatureHelp" => {
                encode::signature_help(&workspace.signatures(&path()?, cursor()?))
            }
            "textDocument/documentSymbol" => {
                let symbols = workspace.symbols(&path()?);
                if client["documentSymbol"]["hierarchicalDocumentSymbolSupport"] == true {
                    encode::symbol_trees(&symbols)
                } else {
                    encode::symbol_list(&symbols, documents)
                }
            }
            "textDocument/formatting" => self.formatting(&everything_in(&path()?)),
            "textDocument/rangeFormatting" => {
                self.formatting(&location(&path()?, &params["range"])?)
            }
            "textDocument/codeAction" => {
                self.quick_fixes(&location(&path()?, &params["range"])?, &params["context"])
            }
            _ => {
                return Err(Failure(ErrorCode::MethodNotFound, format!("unknown method {method}")));
            }
        })
    }

    /// The edits that indent the lines of a part, or null if the file cannot be read.
    fn formatting(&self, part: &Location) -> Value {
        let edits = self.workspace.format(&part.path);
        edits.map_or(Value::Null, |mut edits| {
            edits.retain(|it| {
                part.start.line <= it.location.start.line && it.location.start < part.end
            });
            edits.iter().map(encode::text_edit).collect()
        })
    }

    /// The fixes for the problems on the lines of a part, those that touch it first.
    fn quick_fixes(&self, part: &Location, context: &Value) -> Value {
        let is_wanted =
            context["only"].as_array().is_none_or(|kinds| kinds.iter().any(|it| it == "quickfix"));
        let mut problems = self.workspace.problems(&part.path);
        problems.retain(|Problem { location: Location { path, start, end }, .. }| {
            is_wanted
                && *path == part.path
                && start.line <= part.end.line
                && part.start.line <= end.line
        });
        problems.sort_by_key(|it| part.end < it.location.start || it.location.end < part.start);
        let fixes =
            problems.iter().flat_map(|problem| problem.fixes.iter().map(move |fix| (problem, fix)));
        let actions = fixes.map(|(problem, fix)| {
            json!({
                "title": fix.title,
                "kind": "quickfix",
                "diagnostics": [encode::diagnostic(problem, &self.documents)],
                "edit": encode::workspace_edit(std::slice::from_ref(&fix.edit), &self.documents),
            })
        });
        actions.collect()
    }
}
