//! Cuts a stream into the bodies of its `Content-Length` frames, and finds its place again after a bad one.

use std::io::{self, BufRead, Read, Write};

/// Leaves room for the largest grammar with every byte escaped.
const MAX_BODY_BYTES: u64 = 128 << 20;
const LENGTH_HEADER: &[u8] = b"content-length:";
/// Only this many bytes of the end of a line are kept. A line that is no header can be as long as the stream.
const MAX_KEPT_LINE_BYTES: usize = 256;

#[derive(Debug, PartialEq, Eq)]
pub enum Frame {
    Body(Vec<u8>),
    /// A frame that cannot be read, with the reason. Its body is skipped on the way to the next header.
    Broken(&'static str),
}

/// Reads the next frame, or returns `None` at the end of the stream. Headers may have any case, and end in LF alone.
pub fn read_frame(input: &mut impl BufRead) -> io::Result<Option<Frame>> {
    let mut length = None;
    let mut has_headers = false;
    loop {
        let Some(line) = read_end_of_line(input)? else { return Ok(None) };
        let line = line.trim_ascii();
        if !line.is_empty() {
            has_headers = true;
            length = stated_length(line).or(length);
        } else if has_headers {
            break;
        }
    }
    let length = match length {
        None => return Ok(Some(Frame::Broken("the message has no valid Content-Length header"))),
        // Skipping by a length that is wrong would swallow every later message.
        Some(length) if length > MAX_BODY_BYTES => return Ok(Some(Frame::Broken("the message is too long"))),
        Some(length) => length,
    };
    let mut body = Vec::new();
    let received = input.take(length).read_to_end(&mut body)?;
    Ok((received as u64 == length).then_some(Frame::Body(body)))
}

pub fn write_frame(output: &mut impl Write, body: &[u8]) -> io::Result<()> {
    write!(output, "Content-Length: {}\r\n\r\n", body.len())?;
    output.write_all(body)?;
    output.flush()
}

fn read_end_of_line(input: &mut impl BufRead) -> io::Result<Option<Vec<u8>>> {
    let mut line = Vec::new();
    while !line.ends_with(b"\n") {
        line.drain(..line.len().saturating_sub(MAX_KEPT_LINE_BYTES));
        if input.take(MAX_KEPT_LINE_BYTES as u64 * 16).read_until(b'\n', &mut line)? == 0 {
            return Ok(None);
        }
    }
    Ok(Some(line))
}

/// Reads a `Content-Length` header. It need not open its line: the rest of a broken frame's body may come before it.
fn stated_length(line: &[u8]) -> Option<u64> {
    let at = line.windows(LENGTH_HEADER.len()).rposition(|name| name.eq_ignore_ascii_case(LENGTH_HEADER))?;
    str::from_utf8(line[at + LENGTH_HEADER.len()..].trim_ascii()).ok()?.parse().ok()
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Returns each frame's body, or `!` for a broken one.
    fn frames(mut stream: &[u8]) -> Vec<String> {
        let frames = std::iter::from_fn(|| read_frame(&mut stream).unwrap());
        let shown = frames.map(|frame| match frame {
            Frame::Body(body) => String::from_utf8_lossy(&body).into_owned(),
            Frame::Broken(_) => "!".to_owned(),
        });
        shown.collect()
    }

    #[test]
    fn headers_are_read_leniently() {
        let stream = b"content-length:1\n\na\r\n\r\nContent-Type: x\r\nCONTENT-LENGTH:  2 \r\nX: y\r\n\r\nbc";
        assert_eq!(frames(stream), ["a", "bc"]);
    }

    #[test]
    fn a_broken_frame_costs_only_itself() {
        for header in ["X: y", "Content-Length: -1", "Content-Length: 999999999999", "Content-Length: two"] {
            let body = r#"{"text": "Content-Length: 9\r\n\r\n"}"#.repeat(500);
            let stream = format!("{header}\r\n\r\n{body}Content-Length: 2\r\n\r\nok");
            assert_eq!(frames(stream.as_bytes()), ["!", "ok"], "{header}");
        }
    }

    #[test]
    fn a_stream_may_end_anywhere() {
        let stream = b"Content-Length: 2\r\n\r\nok";
        for end in 0..stream.len() {
            assert_eq!(frames(&stream[..end]), [""; 0]);
        }
    }

    #[test]
    fn any_body_is_read_back() {
        let mut random = fastrand::Rng::with_seed(1);
        let pieces = ["\r\n", "\n", "Content-Length: 3", "é", "{}"];
        let body = |_| (0..random.usize(..9)).map(|_| pieces[random.usize(..pieces.len())]).collect();
        let bodies: Vec<String> = (0..200).map(body).collect();
        let mut stream = Vec::new();
        for body in &bodies {
            write_frame(&mut stream, body.as_bytes()).unwrap();
        }
        assert_eq!(frames(&stream), bodies);
    }
}
