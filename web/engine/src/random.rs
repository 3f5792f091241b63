//! Randomness from the browser, which oxrdf needs to label blank nodes. getrandom's own way to it takes wasm-bindgen,
//! and a program to be installed at that crate's exact version, so `web/build` selects this backend instead.

#[link(wasm_import_module = "page")]
unsafe extern "C" {
    fn fill_random(start: *mut u8, length: usize);
}

#[unsafe(no_mangle)]
unsafe extern "Rust" fn __getrandom_v03_custom(start: *mut u8, length: usize) -> Result<(), getrandom::Error> {
    // SAFETY: getrandom passes a writable range, and the worker fills exactly that range.
    unsafe { fill_random(start, length) };
    Ok(())
}
