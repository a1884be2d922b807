//! Compressed streams: gzip, and with the `archives` feature bzip2, xz and zstd.

use std::io::{self, BufRead, BufReader, Read};

use flate2::bufread::GzDecoder;

use super::packed::Reader;

/// The name of the compression that these first bytes announce.
pub(super) fn announced(start: &[u8]) -> Option<&'static str> {
    Some(match start {
        [0x1f, 0x8b, ..] => "gzip",
        [b'B', b'Z', b'h', b'1'..=b'9', rest @ ..]
            if rest.starts_with(b"1AY&SY") || rest.starts_with(b"\x17rE8P\x90") =>
        {
            "bzip2"
        }
        [0xfd, b'7', b'z', b'X', b'Z', 0, ..] => "xz",
        [0x28, 0xb5, 0x2f, 0xfd, ..] | [0x50..=0x5f, 0x2a, 0x4d, 0x18, ..] => "zstd",
        _ => return None,
    })
}

/// What `packed` unpacks to, if this build can read its `kind`.
pub(super) fn decoder(kind: &str, packed: Reader) -> Option<Reader> {
    let packed = BufReader::with_capacity(1 << 16, packed);
    Some(match kind {
        "gzip" => Box::new(Gzip(Some(GzDecoder::new(packed)))),
        #[cfg(feature = "archives")]
        "bzip2" => Box::new(Bzip2(bzip2::bufread::MultiBzDecoder::new(packed))),
        #[cfg(feature = "archives")]
        "xz" => {
            // The decoder needs a little more than its dictionary.
            let kilobytes = (crate::io::read::limits::MAX_WINDOW_BYTES >> 10) as u32 + 1024;
            Box::new(lzma_rust2::XzReader::new_mem_limit(packed, true, kilobytes))
        }
        #[cfg(feature = "archives")]
        "zstd" => Box::new(zstd::Frames::new(packed)),
        _ => return None,
    })
}

/// A decoder that may take the 3.7 MB of a largest block in any read, and cannot report a lack.
#[cfg(feature = "archives")]
struct Bzip2(bzip2::bufread::MultiBzDecoder<BufReader<Reader>>);

#[cfg(feature = "archives")]
impl Read for Bzip2 {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        crate::memory::require(4 << 20);
        self.0.read(buffer)
    }
}

/// One gzip member after another.
struct Gzip(Option<GzDecoder<BufReader<Reader>>>);

impl Read for Gzip {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while let Some(member) = self.0.as_mut().filter(|_| !buffer.is_empty()) {
            let count = member.read(buffer)?;
            if count > 0 {
                return Ok(count);
            }
            let more = skip_padding(member.get_mut())?;
            self.0 = self.0.take().filter(|_| more).map(|old| GzDecoder::new(old.into_inner()));
        }
        Ok(0)
    }
}

/// Skips the zeros that fill the last block of a tape or a disk. Returns whether more follows.
fn skip_padding(packed: &mut impl BufRead) -> io::Result<bool> {
    loop {
        let rest = packed.fill_buf()?;
        match rest.iter().take_while(|&&byte| byte == 0).count() {
            0 => return Ok(!rest.is_empty()),
            zeros => packed.consume(zeros),
        }
    }
}

#[cfg(feature = "archives")]
mod zstd {
    use ruzstd::decoding::errors::{FrameDecoderError, ReadFrameHeaderError};
    use ruzstd::decoding::{BlockDecodingStrategy, FrameDecoder};

    use super::{BufRead, BufReader, Read, Reader, io};

    /// One frame after another. The crate's own reader stops after the first, and checks no sum.
    pub(super) struct Frames {
        packed: BufReader<Reader>,
        decoder: FrameDecoder,
        in_frame: bool,
    }

    impl Frames {
        pub(super) fn new(packed: BufReader<Reader>) -> Self {
            let mut decoder = FrameDecoder::new();
            decoder.set_max_window_size(crate::io::read::limits::MAX_WINDOW_BYTES);
            Self { packed, decoder, in_frame: false }
        }

        fn begin_frame(&mut self) -> io::Result<()> {
            match self.decoder.reset(&mut self.packed) {
                Ok(()) => self.in_frame = true,
                Err(FrameDecoderError::ReadFrameHeaderError(ReadFrameHeaderError::SkipFrame {
                    length,
                    ..
                })) => {
                    let mut skipped = self.packed.by_ref().take(length.into());
                    if io::copy(&mut skipped, &mut io::sink())? < length.into() {
                        return Err(io::ErrorKind::UnexpectedEof.into());
                    }
                }
                Err(error) => return Err(io::Error::other(error)),
            }
            Ok(())
        }
    }

    impl Read for Frames {
        fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
            loop {
                if !self.in_frame {
                    if self.packed.fill_buf()?.is_empty() {
                        return Ok(0);
                    }
                    self.begin_frame()?;
                } else if self.decoder.can_collect() > 0 {
                    return self.decoder.read(buffer);
                } else if self.decoder.is_finished() {
                    let stated = self.decoder.get_checksum_from_data();
                    if stated.is_some() && stated != self.decoder.get_calculated_checksum() {
                        return Err(io::Error::other("the checksum is wrong"));
                    }
                    self.in_frame = false;
                } else {
                    let one = BlockDecodingStrategy::UptoBlocks(1);
                    self.decoder.decode_blocks(&mut self.packed, one).map_err(io::Error::other)?;
                }
            }
        }
    }
}
