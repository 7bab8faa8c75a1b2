//! The tests write their own files, byte by byte, after the published format.

mod damage;
mod placing;
mod writer;
