//! Any stream is cut and decoded to its end, however it arrives, and any body comes back as it was framed.

use std::io::{BufRead, BufReader};

use bnf_ls::lsp::{Frame, decode_frame, read_frame, write_frame};

pub fn frames(input: &[u8]) {
    let whole = read_all(input);
    assert_eq!(whole, read_all(BufReader::with_capacity(3, input)));
    whole.into_iter().for_each(|frame| _ = decode_frame(frame));

    let mut stream = Vec::new();
    [input, b"{}"].iter().for_each(|body| write_frame(&mut stream, body).expect("memory takes it"));
    assert_eq!(read_all(&stream[..]), [Frame::Body(input.to_vec()), Frame::Body(b"{}".to_vec())]);
    decode_frame(Frame::Body(input.to_vec()));
}

fn read_all(mut stream: impl BufRead) -> Vec<Frame> {
    Vec::from_iter(std::iter::from_fn(|| read_frame(&mut stream).expect("memory gives it")))
}
