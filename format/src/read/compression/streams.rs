//! Decompresses streams one after another, as parallel compressors and `cat` write them.

use super::{MARK_BYTES, Method};
use crate::support::limits;
use ruzstd::decoding::errors::{FrameDecoderError, FrameHeaderError};
use ruzstd::decoding::{FrameDecoder, StreamingDecoder};
use std::cell::Cell;
use std::io::{self, BufRead, Read};
use std::rc::Rc;

const BUFFER_BYTES: u64 = 64 << 10;

pub struct Streams {
    method: Method,
    /// `None` at the end, and after an error.
    current: Option<Box<dyn Stream>>,
    known_size: u64,
    packed_count: Rc<Cell<u64>>,
    unpacked_count: u64,
    pub(super) trailing: u64,
}

impl Streams {
    pub(super) fn new(method: Method, raw: Box<dyn Read>, known_size: u64) -> Self {
        let packed = Packed { raw, buffer: Vec::new(), position: 0, count: Rc::default() };
        let packed_count = packed.count.clone();
        Self { method, current: Some(Box::new(Gap(packed))), known_size, packed_count, unpacked_count: 0, trailing: 0 }
    }

    fn unpack(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while let Some(mut stream) = self.current.take() {
            // Only by these words does the xz decoder tell its limit from a lack of memory.
            let is_past_limit = |error: &io::Error| error.to_string().contains("mem_limit");
            let count =
                stream.read(buffer).map_err(|error| if is_past_limit(&error) { window_too_large() } else { error })?;
            if count == 0 && !buffer.is_empty() {
                self.current = self.next_stream(stream.finish()?)?;
                continue;
            }
            self.unpacked_count += count as u64;
            let size = usize::try_from(self.known_size.max(self.packed_count.get())).unwrap_or(usize::MAX);
            if self.unpacked_count > limits::growth(size) as u64 {
                return Err(io::Error::other("larger than the limit of 200 times its size; pipe it in decompressed"));
            }
            self.current = Some(stream);
            return Ok(count);
        }
        Ok(0)
    }

    fn next_stream(&mut self, mut packed: Packed) -> io::Result<Option<Box<dyn Stream>>> {
        while packed.peek(1)?.starts_with(&[0]) {
            packed.consume(1);
        }
        let mark = packed.peek(MARK_BYTES)?;
        if Method::of(mark) != Some(self.method) {
            self.trailing = io::copy(&mut packed, &mut io::sink())?;
            return Ok(None);
        }
        Ok(Some(match self.method {
            Method::Gzip => Box::new(flate2::bufread::GzDecoder::new(packed)),
            Method::Bzip2 => Box::new(bzip2::bufread::BzDecoder::new(packed)),
            Method::Xz => {
                // The decoder needs a little beside its window.
                let kibibytes = (limits::WINDOW_BYTES >> 10) as u32 + 1024;
                Box::new(lzma_rust2::XzReader::new_mem_limit(packed, false, kibibytes))
            }
            Method::Zstd if matches!(mark, [0x50..=0x5F, ..]) => Box::new(Gap(after_skippable_frame(packed)?)),
            Method::Zstd => {
                let decoder = StreamingDecoder::new_with_max_window_size(packed, limits::WINDOW_BYTES as u64);
                Box::new(decoder.map_err(|error| match error {
                    FrameDecoderError::WindowSizeTooBig { .. }
                    | FrameDecoderError::FrameHeaderError(FrameHeaderError::WindowTooBig { .. }) => window_too_large(),
                    error => io::Error::other(error),
                })?)
            }
        }))
    }
}

impl Read for Streams {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let name = self.method.name();
        self.unpack(buffer)
            .map_err(|error| io::Error::other(format!("this {name} file cannot be decompressed: {error}")))
    }
}

fn window_too_large() -> io::Error {
    let limit = limits::WINDOW_BYTES >> 20;
    io::Error::other(format!(
        "its dictionary or window is larger than the limit of {limit} MiB; pipe it in decompressed"
    ))
}

/// A skippable frame of zstd holds no content, only notes for other tools.
fn after_skippable_frame(mut packed: Packed) -> io::Result<Packed> {
    let mut header = [0; 8];
    packed.read_exact(&mut header)?;
    let size = u64::from_le_bytes(header) >> 32;
    let skipped = io::copy(&mut packed.by_ref().take(size), &mut io::sink())?;
    if skipped == size { Ok(packed) } else { Err(io::ErrorKind::UnexpectedEof.into()) }
}

/// One compressed stream.
trait Stream: Read {
    /// The bytes after it, once it has been read to its end.
    fn finish(self: Box<Self>) -> io::Result<Packed>;
}

/// A stream with nothing in it.
struct Gap(Packed);

impl Read for Gap {
    fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
        Ok(0)
    }
}

impl Stream for Gap {
    fn finish(self: Box<Self>) -> io::Result<Packed> {
        Ok(self.0)
    }
}

impl Stream for flate2::bufread::GzDecoder<Packed> {
    fn finish(self: Box<Self>) -> io::Result<Packed> {
        Ok(self.into_inner())
    }
}

impl Stream for bzip2::bufread::BzDecoder<Packed> {
    fn finish(self: Box<Self>) -> io::Result<Packed> {
        Ok(self.into_inner())
    }
}

impl Stream for lzma_rust2::XzReader<Packed> {
    fn finish(self: Box<Self>) -> io::Result<Packed> {
        Ok(self.into_inner())
    }
}

impl Stream for StreamingDecoder<Packed, FrameDecoder> {
    fn finish(self: Box<Self>) -> io::Result<Packed> {
        let (packed, frame) = self.into_parts();
        match frame.get_checksum_from_data() {
            Some(sum) if Some(sum) != frame.get_calculated_checksum() => Err(io::Error::other("its checksum is wrong")),
            _ => Ok(packed),
        }
    }
}

/// The compressed bytes. Unlike a `BufReader`, this can look ahead past the end of its buffer.
struct Packed {
    raw: Box<dyn Read>,
    buffer: Vec<u8>,
    position: usize,
    /// How many bytes have been taken from `raw`.
    count: Rc<Cell<u64>>,
}

impl Packed {
    /// The next bytes: at least `least` of them, if there are so many.
    fn peek(&mut self, least: usize) -> io::Result<&[u8]> {
        if self.buffer.len() - self.position < least {
            self.buffer.drain(..std::mem::take(&mut self.position));
            let count = self.raw.by_ref().take(BUFFER_BYTES).read_to_end(&mut self.buffer)?;
            self.count.set(self.count.get() + count as u64);
        }
        Ok(&self.buffer[self.position..])
    }
}

impl BufRead for Packed {
    fn fill_buf(&mut self) -> io::Result<&[u8]> {
        self.peek(1)
    }

    fn consume(&mut self, count: usize) {
        self.position = self.buffer.len().min(self.position + count);
    }
}

impl Read for Packed {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.fill_buf()?.read(buffer)?;
        self.consume(count);
        Ok(count)
    }
}
