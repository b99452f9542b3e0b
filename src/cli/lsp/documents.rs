//! The documents that the client has open: their URIs, their changes and their diagnostics.
//!
//! A change to one document may alter the diagnostics of any other, so each change makes them all
//! *due*. Going through those costs little for the ones that it does not concern.

use std::collections::{BTreeMap, BTreeSet, VecDeque};
use std::path::{Path, PathBuf};

use barani::editor::{Edit, Location, Position, Problem, Workspace};
use lsp_server::{ErrorCode, Notification};
use serde_json::{Value, json};

use super::{Failure, encode, send};

#[derive(Default)]
pub struct Documents {
    open: BTreeMap<PathBuf, Document>,
    due: VecDeque<PathBuf>,
    /// The diagnostics that the client is showing, for each file that has any.
    shown: BTreeMap<PathBuf, Vec<Value>>,
}

struct Document {
    /// As the client spells it.
    uri: String,
    version: Value,
    /// Whether the client has yet to get diagnostics for this version.
    is_new: bool,
    /// What its last analysis found, perhaps in other files too.
    problems: Vec<Problem>,
}

impl Documents {
    /// Acts on a notification. One that is not known is ignored, as the protocol asks.
    pub fn heed(
        &mut self,
        method: &str,
        params: &Value,
        workspace: &mut Workspace,
    ) -> Result<(), Failure> {
        let document = &params["textDocument"];
        let uri = string(document, "uri");
        match method {
            "textDocument/didOpen" => {
                let (uri, version) = (uri?.to_owned(), document["version"].clone());
                let path = path_of(&uri);
                workspace.open(&path, string(document, "text")?);
                self.open
                    .insert(path, Document { uri, version, is_new: true, problems: Vec::new() });
            }
            "textDocument/didChange" => {
                let path = path_of(uri?);
                for change in params["contentChanges"].as_array().into_iter().flatten() {
                    let location = match &change["range"] {
                        Value::Null => everything_in(&path),
                        range => location(&path, range)?,
                    };
                    workspace
                        .change(&Edit { location, replacement: string(change, "text")?.into() });
                }
                if let Some(open) = self.open.get_mut(&path) {
                    (open.version, open.is_new) = (document["version"].clone(), true);
                }
            }
            "textDocument/didClose" => {
                let path = path_of(uri?);
                workspace.close(&path);
                if let Some(closed) = self.open.remove(&path) {
                    self.shown.remove(&path);
                    publish(&closed.uri, &Value::Null, &[]);
                    self.update(&closed.problems.into_iter().map(|it| it.location.path).collect());
                }
            }
            "textDocument/didSave" | "workspace/didChangeWatchedFiles" => {
                workspace.forget_analyses()
            }
            "workspace/didChangeWorkspaceFolders" => {
                let folders = |key: &str| {
                    let all = params["event"][key].as_array().into_iter().flatten();
                    all.filter_map(|folder| folder["uri"].as_str()).map(path_of)
                };
                folders("removed").for_each(|folder| workspace.remove_folder(&folder));
                folders("added").for_each(|folder| workspace.add_folder(&folder));
            }
            _ => return Ok(()),
        }
        let mut due = Vec::from_iter(&self.open);
        due.sort_by_key(|(_, document)| !document.is_new);
        self.due = due.into_iter().map(|(path, _)| path.clone()).collect();
        Ok(())
    }

    pub fn has_work(&self) -> bool {
        !self.due.is_empty()
    }

    /// Brings the diagnostics of one due document up to date.
    pub fn publish_next(&mut self, workspace: &Workspace) {
        let Some(path) = self.due.pop_front() else { return };
        let Some(document) = self.open.get_mut(&path) else { return };
        let earlier = std::mem::replace(&mut document.problems, workspace.problems(&path));
        let files = earlier.iter().chain(&document.problems).map(|it| it.location.path.clone());
        let mut files: BTreeSet<_> = files.collect();
        files.retain(|file| !self.open.contains_key(file));
        files.insert(path);
        self.update(&files);
    }

    /// Publishes the diagnostics of each of these files, if the client does not have them. An open
    /// file has its own, and a closed one has those that the open ones found in it.
    fn update(&mut self, files: &BTreeSet<PathBuf>) {
        for file in files {
            let own = self.open.get(file);
            let finders = self.open.values().filter(|it| own.is_none_or(|own| own.uri == it.uri));
            let mut problems: Vec<_> = finders.flat_map(|it| &it.problems).collect();
            problems.retain(|problem| problem.location.path == *file);
            problems.sort_by_key(|problem| (&problem.location, &problem.message));
            problems.dedup();
            let diagnostics: Vec<_> =
                problems.into_iter().map(|it| encode::diagnostic(it, self)).collect();
            if own.is_some_and(|own| own.is_new)
                || self.shown.get(file).map_or(&[][..], |it| it) != diagnostics
            {
                publish(
                    &self.uri_of(file),
                    own.map_or(&Value::Null, |own| &own.version),
                    &diagnostics,
                );
                self.shown.insert(file.clone(), diagnostics);
            }
            self.open.get_mut(file).into_iter().for_each(|own| own.is_new = false);
        }
    }

    pub fn uri_of(&self, path: &Path) -> String {
        if let Some(document) = self.open.get(path) {
            return document.uri.clone();
        }
        let bytes = path.as_os_str().as_encoded_bytes();
        // On Windows, a path with no links in it starts with `\\?\`, and then the drive.
        let (mut uri, bytes) = match bytes.strip_prefix(br"\\?\").filter(|_| cfg!(windows)) {
            Some(rest) => (String::from("file:///"), rest),
            None => (String::from("file://"), bytes),
        };
        for &byte in bytes {
            match byte {
                b'\\' if cfg!(windows) => uri.push('/'),
                b'/' | b'-' | b'.' | b'_' | b'~' => uri.push(byte.into()),
                _ if byte.is_ascii_alphanumeric() => uri.push(byte.into()),
                _ => uri += &format!("%{byte:02X}"),
            }
        }
        uri
    }
}

fn publish(uri: &str, version: &Value, diagnostics: &[Value]) {
    let mut params = json!({ "uri": uri, "diagnostics": diagnostics });
    if version.is_number() {
        params["version"] = version.clone();
    }
    send(Notification { method: "textDocument/publishDiagnostics".into(), params });
}

/// The file of a URI. A document that is in no file goes by its URI, which no file is called.
pub fn path_of(uri: &str) -> PathBuf {
    let Some(rest) = uri.strip_prefix("file:") else { return uri.into() };
    let mut rest =
        rest.strip_prefix("//").map_or(rest, |it| it.trim_start_matches("localhost")).as_bytes();
    let mut bytes = Vec::new();
    while let Some((&byte, after)) = rest.split_first() {
        let digits = after.get(..2).filter(|_| byte == b'%').and_then(|it| str::from_utf8(it).ok());
        let escaped = digits.and_then(|digits| u8::from_str_radix(digits, 16).ok());
        bytes.push(escaped.unwrap_or(byte));
        rest = &after[if escaped.is_some() { 2 } else { 0 }..];
    }
    #[cfg(unix)]
    return <std::ffi::OsString as std::os::unix::ffi::OsStringExt>::from_vec(bytes).into();
    #[cfg(not(unix))]
    return String::from_utf8_lossy(&bytes).trim_start_matches('/').into();
}

pub fn string<'a>(object: &'a Value, key: &str) -> Result<&'a str, Failure> {
    let failure = || Failure(ErrorCode::InvalidParams, format!("expected a string for `{key}`"));
    object[key].as_str().ok_or_else(failure)
}

pub fn position(value: &Value) -> Result<Position, Failure> {
    let number = |key: &str| serde_json::from_value(value[key].clone());
    Ok(Position { line: number("line")?, column: number("character")? })
}

pub fn location(path: &Path, range: &Value) -> Result<Location, Failure> {
    Ok(Location {
        path: path.into(),
        start: position(&range["start"])?,
        end: position(&range["end"])?,
    })
}

pub fn everything_in(path: &Path) -> Location {
    let (start, end) = (Position { line: 0, column: 0 }, Position { line: u32::MAX, column: 0 });
    Location { path: path.into(), start, end }
}
