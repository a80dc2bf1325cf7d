//! Decodes a frame's body to a JSON-RPC message, repairing text that editors can hold but a Rust string cannot.

use serde::Deserialize;
use serde_json::Value;
use tower_lsp::jsonrpc::{Error, Id, Request, Response};

use super::frame::Frame;

#[derive(Debug, PartialEq)]
pub enum Incoming {
    /// A request or a notification.
    Call(Request),
    /// The client's answer to a request of ours.
    Answer(Response),
    /// No message at all, with the error to send back.
    Refused(Response),
}

pub fn decode_frame(frame: Frame) -> Incoming {
    let refuse = |id, error: Error, why: String| {
        Incoming::Refused(Response::from_error(id, Error { message: why.into(), ..error }))
    };
    let parsed = match frame {
        Frame::Body(body) => serde_json::from_slice(&body)
            .or_else(|_| serde_json::from_str(&repair_surrogates(&repair_bytes(&body))))
            .map_err(|error| format!("the message is not JSON: {error}")),
        Frame::Broken(why) => Err(why.to_owned()),
    };
    let message: Value = match parsed {
        Ok(message) => message,
        Err(why) => return refuse(Id::Null, Error::parse_error(), why),
    };
    let id = Id::deserialize(&message["id"]).unwrap_or(Id::Null);
    let decoded = if message.get("method").is_some() {
        serde_json::from_value(message).map(Incoming::Call)
    } else {
        serde_json::from_value(message).map(Incoming::Answer)
    };
    decoded.unwrap_or_else(|error| {
        refuse(id, Error::invalid_request(), format!("the message is not JSON-RPC 2.0: {error}"))
    })
}

/// Replaces each byte that is not UTF-8 with SUB, which also counts as one unit in every position encoding.
fn repair_bytes(body: &[u8]) -> String {
    let mut text = String::with_capacity(body.len());
    for chunk in body.utf8_chunks() {
        text.push_str(chunk.valid());
        text.extend(chunk.invalid().iter().map(|_| r"\u001a"));
    }
    text
}

/// Replaces each escape of half a surrogate pair with U+FFFD, which is also one UTF-16 unit, so positions still hold.
fn repair_surrogates(json: &str) -> String {
    const ESCAPE: usize = r"\ud800".len();
    let mut repaired = String::with_capacity(json.len());
    let mut rest = json;
    while let Some(backslash) = rest.find('\\') {
        repaired.push_str(&rest[..backslash]);
        rest = &rest[backslash..];
        let kept = match (escaped_unit(rest), rest.get(ESCAPE..).and_then(escaped_unit)) {
            (Some(0xD800..=0xDBFF), Some(0xDC00..=0xDFFF)) => 2 * ESCAPE,
            (Some(0xD800..=0xDFFF), _) => {
                repaired.push(char::REPLACEMENT_CHARACTER);
                rest = &rest[ESCAPE..];
                continue;
            }
            _ if rest.starts_with(r"\\") => 2,
            _ => 1,
        };
        repaired.push_str(&rest[..kept]);
        rest = &rest[kept..];
    }
    repaired + rest
}

fn escaped_unit(text: &str) -> Option<u16> {
    u16::from_str_radix(text.strip_prefix(r"\u")?.get(..4)?, 16).ok()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn text_sent_as(literal: &[u8]) -> String {
        let body = [br#"{"jsonrpc":"2.0","method":"m","params":[""#, literal, br#""]}"#].concat();
        let Incoming::Call(call) = decode_frame(Frame::Body(body)) else { panic!("it was refused") };
        call.params().unwrap()[0].as_str().unwrap().to_owned()
    }

    #[test]
    fn lone_surrogates_are_repaired_as_a_lossy_decoder_would() {
        let mut random = fastrand::Rng::with_seed(2);
        let choices = [0xD83D, 0xDE00, 0xDBFF, 0xDC00, 0xE9, b'\\'.into(), b'u'.into()];
        for _ in 0..500 {
            let units: Vec<u16> = (0..6).map(|_| choices[random.usize(..choices.len())]).collect();
            let literal: String = units.iter().map(|unit| format!(r"\u{unit:04x}")).collect();
            assert_eq!(text_sent_as(literal.as_bytes()), String::from_utf16_lossy(&units));
        }
    }

    #[test]
    fn an_escaped_backslash_starts_no_escape() {
        assert_eq!(text_sent_as(br"\\ud800 \\\ud800"), "\\ud800 \\\u{fffd}");
    }

    #[test]
    fn a_stray_byte_keeps_its_width() {
        assert_eq!(text_sent_as(b"a\xE9\xFFb"), "a\x1a\x1ab");
    }

    #[test]
    fn refusals_have_the_code_and_the_id() {
        for (body, code, id) in [
            ("{", -32700, Id::Null),
            (r#""\ué"#, -32700, Id::Null),
            ("[]", -32600, Id::Null),
            (r#"{"jsonrpc":"2.0","id":7}"#, -32600, Id::Number(7)),
            (r#"{"jsonrpc":"2.0","id":7,"method":3}"#, -32600, Id::Number(7)),
        ] {
            let Incoming::Refused(answer) = decode_frame(Frame::Body(body.into())) else { panic!("{body}") };
            assert_eq!((answer.error().unwrap().code.code(), answer.id()), (code, &id), "{body}");
        }
    }
}
