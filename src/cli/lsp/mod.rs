//! `barani lsp`: a language server on standard input and output. This folder speaks the protocol,
//! and `barani::editor` has the answers.
//!
//! One thread reads messages, and the other handles them in order. Diagnostics are worked out only
//! while no message is waiting, so a burst of typing costs one analysis and not one for each key.
//! Nothing that one message does ends the server, but for `exit`.

mod codes;
mod documents;
mod encode;
mod requests;
mod transport;

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::mpsc::{self, TryRecvError};
use std::time::Duration;

use barani::editor::Workspace;
use clap::Args;
use lsp_server::{ErrorCode, Message, Notification, Request, Response};
use serde_json::{Value, json};

use crate::settings::Settings;
use crate::{UNCAUGHT_ERROR, interpreter_or_exit, print_error};
use documents::Documents;
use transport::Incoming;

/// The limits on one analysis, unless flags set others. Only a runaway macro comes near them.
const MOST_STEPS: u64 = 50_000_000;
const MOST_TIME: Duration = Duration::from_secs(10);
const MOST_MEMORY: usize = 512 << 20;

#[derive(Args)]
pub struct Options {
    /// Talk over standard input and output, as it always does; some editors pass this
    #[arg(long, hide = true)]
    stdio: bool,

    #[command(flatten)]
    settings: Settings,
}

#[derive(Clone, Copy, PartialEq)]
enum Stage {
    Starting,
    Running,
    ShutDown,
}

struct Server {
    stage: Stage,
    /// What the client said that it can do.
    capabilities: Value,
    workspace: Workspace,
    documents: Documents,
}

/// Why a request has no result.
struct Failure(ErrorCode, String);

impl From<serde_json::Error> for Failure {
    fn from(error: serde_json::Error) -> Failure {
        Failure(ErrorCode::InvalidParams, format!("the parameters are malformed: {error}"))
    }
}

/// Serves one client, and gives the exit status.
pub fn main(options: &Options) -> u8 {
    let mut settings = options.settings.clone();
    settings.max_steps.get_or_insert(MOST_STEPS);
    settings.timeout.get_or_insert(MOST_TIME);
    settings.max_memory.get_or_insert(MOST_MEMORY);
    let workspace = Workspace::new(Box::new(move || {
        let interpreter = interpreter_or_exit(&settings);
        // The real streams carry the protocol.
        interpreter.set_input(std::io::empty());
        interpreter.set_output(std::io::sink());
        interpreter
    }));
    let documents = Documents::default();
    let mut server =
        Server { stage: Stage::Starting, capabilities: Value::Null, workspace, documents };
    let (sender, receiver) = mpsc::channel();
    std::thread::spawn(move || {
        let mut input = std::io::stdin().lock();
        std::iter::from_fn(|| transport::read(&mut input)).try_for_each(|it| sender.send(it))
    });
    loop {
        let incoming = match receiver.try_recv() {
            Ok(incoming) => Some(incoming),
            Err(_) if server.stage == Stage::Running && server.documents.has_work() => {
                report(guarded(|| {
                    server.documents.publish_next(&server.workspace);
                    Ok(())
                }));
                continue;
            }
            Err(TryRecvError::Empty) => receiver.recv().ok(),
            Err(TryRecvError::Disconnected) => None,
        };
        match incoming {
            Some(Incoming::Message(Message::Request(request))) => server.respond(request),
            Some(Incoming::Message(Message::Notification(it))) if it.method != "exit" => {
                server.heed(&it)
            }
            Some(Incoming::Message(Message::Response(_))) => {}
            Some(Incoming::Malformed(complaint)) => transport::write(&complaint),
            Some(Incoming::Message(Message::Notification(_))) | None => {
                return if server.stage == Stage::ShutDown { 0 } else { UNCAUGHT_ERROR };
            }
        }
    }
}

impl Server {
    fn respond(&mut self, Request { id, method, params }: Request) {
        let refuse = |code, reason: &str| Err(Failure(code, reason.into()));
        let result = guarded(|| match (self.stage, &*method) {
            (Stage::Starting, "initialize") => Ok(self.initialize(params)),
            (Stage::Starting, _) => {
                refuse(ErrorCode::ServerNotInitialized, "expected `initialize` first")
            }
            (Stage::Running, "initialize") => {
                refuse(ErrorCode::InvalidRequest, "it is initialized already")
            }
            (Stage::Running, "shutdown") => {
                self.stage = Stage::ShutDown;
                Ok(Value::Null)
            }
            (Stage::Running, _) => self.answer(&method, &params),
            (Stage::ShutDown, _) => refuse(ErrorCode::InvalidRequest, "it has been shut down"),
        });
        send(match result {
            Ok(result) => Response { id, response_result: Ok(result) },
            Err(Failure(code, reason)) => Response::new_err(id, code as i32, reason),
        });
    }

    fn heed(&mut self, Notification { method, params }: &Notification) {
        if self.stage == Stage::Running {
            report(guarded(|| self.documents.heed(method, params, &mut self.workspace)));
        }
    }

    fn initialize(&mut self, mut params: Value) -> Value {
        let folders = params["workspaceFolders"].as_array().filter(|all| !all.is_empty());
        let uris = folders
            .map_or(vec![&params["rootUri"]], |all| all.iter().map(|it| &it["uri"]).collect());
        for uri in uris.into_iter().filter_map(Value::as_str) {
            self.workspace.add_folder(&documents::path_of(uri));
        }
        self.capabilities = params.get_mut("capabilities").map(Value::take).unwrap_or_default();
        self.stage = Stage::Running;
        json!({
            "serverInfo": { "name": "barani", "version": env!("CARGO_PKG_VERSION") },
            "capabilities": {
                "positionEncoding": "utf-16",
                "textDocumentSync": {
                    "openClose": true,
                    "change": codes::sync_kind::INCREMENTAL,
                    "save": true,
                },
                "codeActionProvider": { "codeActionKinds": ["quickfix"] },
                "completionProvider": {},
                "definitionProvider": true,
                "documentFormattingProvider": true,
                "documentHighlightProvider": true,
                "documentRangeFormattingProvider": true,
                "documentSymbolProvider": true,
                "hoverProvider": true,
                "referencesProvider": true,
                "renameProvider": { "prepareProvider": true },
                "signatureHelpProvider": { "triggerCharacters": [" "] },
                "workspace": {
                    "workspaceFolders": { "supported": true, "changeNotifications": true },
                },
            },
        })
    }
}

/// Makes a failure of a panic, whose own message has gone to standard error.
fn guarded<T>(work: impl FnOnce() -> Result<T, Failure>) -> Result<T, Failure> {
    let failure = || Failure(ErrorCode::InternalError, "barani has a bug; see its log".into());
    catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(|_| Err(failure()))
}

/// Logs a failure that no request is waiting to hear of.
fn report(outcome: Result<(), Failure>) {
    if let Err(Failure(_, reason)) = outcome {
        print_error(&format!("error: {reason}"));
    }
}

/// If the client has gone, the end of the input will say so.
fn send(message: impl Into<Message>) {
    _ = message.into().write(&mut std::io::stdout().lock());
}

#[cfg(test)]
mod tests {
    use super::{ErrorCode, Failure, guarded};

    #[test]
    fn a_panic_is_only_a_failure() {
        let outcome = guarded::<()>(|| panic!("a bug"));
        assert!(matches!(outcome, Err(Failure(ErrorCode::InternalError, _))));
    }
}
