//! Answers as the JSON of the protocol.
//!
//! They are built as plain values. A crate of the protocol's types would take longer to compile
//! than all the rest of the command.

use barani::editor::{
    Completion, Description, DocumentSymbol, Edit, Kind, Location, Position, Problem, Signature,
};
use serde_json::{Value, json};

use super::codes::{completion_kind, severity, symbol_kind, tag};
use super::documents::Documents;

/// Symbols that lie deeper are left out, since writing JSON recurses.
const DEEPEST_SYMBOL: usize = 32;

pub fn range(location: &Location) -> Value {
    let position = |Position { line, column }| json!({ "line": line, "character": column });
    json!({ "start": position(location.start), "end": position(location.end) })
}

pub fn location(location: &Location, documents: &Documents) -> Value {
    json!({ "uri": documents.uri_of(&location.path), "range": range(location) })
}

pub fn text_edit(edit: &Edit) -> Value {
    json!({ "range": range(&edit.location), "newText": edit.replacement })
}

/// The edits must be in the order of their files.
pub fn workspace_edit(edits: &[Edit], documents: &Documents) -> Value {
    let files = edits.chunk_by(|one, other| one.location.path == other.location.path);
    let changes = files.map(|edits| {
        (documents.uri_of(&edits[0].location.path), edits.iter().map(text_edit).collect::<Value>())
    });
    json!({ "changes": changes.collect::<Value>() })
}

pub fn diagnostic(problem: &Problem, documents: &Documents) -> Value {
    let severity = if problem.is_hint { severity::HINT } else { severity::ERROR };
    let mut diagnostic = json!({
        "range": range(&problem.location),
        "severity": severity,
        "source": "barani",
        "message": problem.message,
    });
    if problem.is_hint {
        diagnostic["tags"] = json!([tag::UNNECESSARY]);
    }
    if !problem.related.is_empty() {
        let related = problem.related.iter();
        let related = related.map(
            |(place, label)| json!({ "location": location(place, documents), "message": label }),
        );
        diagnostic["relatedInformation"] = related.collect();
    }
    diagnostic
}

pub fn hover_contents(description: &Description, is_markdown: bool) -> Value {
    let Description { usages, purpose, origin, .. } = description;
    let (usage, mut origin) = (usages.join("\n"), format!("{origin}."));
    origin[..1].make_ascii_uppercase();
    let (kind, mut paragraphs) = if is_markdown {
        // The fence must be longer than any run of backquotes inside it.
        let longest = usage.split(|it| it != '`').map(str::len).max().unwrap_or(0);
        let fence = "`".repeat(longest.max(2) + 1);
        (
            "markdown",
            vec![format!("{fence}scheme\n{usage}\n{fence}"), escaped(purpose), escaped(&origin)],
        )
    } else {
        ("plaintext", vec![usage, purpose.clone(), origin])
    };
    paragraphs.retain(|paragraph| !paragraph.is_empty());
    json!({ "kind": kind, "value": paragraphs.join("\n\n") })
}

/// Markdown that shows a comment as it is, but for code between single backquotes.
fn escaped(text: &str) -> String {
    let keeps_code = text.matches('`').count().is_multiple_of(2) && !text.contains("``");
    let (mut markdown, mut is_code) = (String::new(), false);
    for character in text.chars() {
        if character == '`' && keeps_code {
            is_code = !is_code;
        } else if !is_code && "\\`*_[]<>#&~|".contains(character) {
            markdown.push('\\');
        }
        markdown.push(character);
    }
    markdown
}

/// `rank` is its position in the list.
pub fn completion(Completion { edit, description }: &Completion, rank: usize) -> Value {
    let kind = match description.kind {
        Kind::Procedure => completion_kind::FUNCTION,
        Kind::Variable => completion_kind::VARIABLE,
        Kind::Syntax => completion_kind::KEYWORD,
        Kind::RecordType => completion_kind::STRUCT,
        Kind::Library => completion_kind::MODULE,
    };
    let mut item = json!({
        "label": edit.replacement,
        "kind": kind,
        "detail": description.usages.join(" or "),
        "sortText": format!("{rank:06}"),
        "textEdit": text_edit(edit),
    });
    if !description.purpose.is_empty() {
        item["documentation"] = description.purpose.as_str().into();
    }
    item
}

pub fn signature_help(signatures: &[Signature]) -> Value {
    let encoded = signatures.iter().map(|Signature { usage, purpose, parameters, active }| {
        let units = |offset: usize| usage[..offset].encode_utf16().count();
        let labels =
            parameters.iter().map(|it| json!({ "label": [units(it.start), units(it.end)] }));
        json!({
            "label": usage,
            "documentation": purpose,
            "parameters": labels.collect::<Value>(),
            "activeParameter": active.unwrap_or(parameters.len()),
        })
    });
    let encoded: Vec<_> = encoded.collect();
    let fitting = signatures.iter().position(|it| it.active.is_some()).unwrap_or(0);
    let Some(active) = encoded.get(fitting).map(|it| it["activeParameter"].clone()) else {
        return Value::Null;
    };
    json!({ "signatures": encoded, "activeSignature": fitting, "activeParameter": active })
}

fn kind_of_symbol(kind: Kind) -> u8 {
    match kind {
        Kind::Procedure | Kind::Syntax => symbol_kind::FUNCTION,
        Kind::Variable => symbol_kind::VARIABLE,
        Kind::RecordType => symbol_kind::STRUCT,
        Kind::Library => symbol_kind::MODULE,
    }
}

/// The symbols as trees. Each comes before those inside it.
pub fn symbol_trees(symbols: &[DocumentSymbol]) -> Value {
    let depth = symbols.first().map_or(0, |first| first.depth);
    let families =
        symbols.chunk_by(|_, next| next.depth > depth).filter(|_| depth < DEEPEST_SYMBOL);
    let trees = families.map(|family| {
        let mut tree = json!({
            "name": family[0].name,
            "detail": family[0].usage,
            "kind": kind_of_symbol(family[0].kind),
            "range": range(&family[0].extent),
            "selectionRange": range(&family[0].location),
        });
        tree["children"] = symbol_trees(&family[1..]);
        tree
    });
    trees.collect()
}

/// The symbols as one list, for a client that cannot show trees.
pub fn symbol_list(symbols: &[DocumentSymbol], documents: &Documents) -> Value {
    let mut enclosing = Vec::new();
    let list = symbols.iter().map(|DocumentSymbol { name, kind, extent, depth, .. }| {
        let mut symbol = json!({ "name": name, "kind": kind_of_symbol(*kind) });
        symbol["location"] = location(extent, documents);
        enclosing.truncate(*depth);
        if let Some(container) = enclosing.last() {
            symbol["containerName"] = json!(container);
        }
        enclosing.push(name);
        symbol
    });
    list.collect()
}
