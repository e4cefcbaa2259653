//! Code that a release build puts in a wasm file of its own.

/// Declares an async function whose body, with all that only it reaches, is fetched at its first call. It gives nothing
/// if that did not arrive, and the next call tries again. A debug build is one file.
macro_rules! part {
    ($(#[$about:meta])* $part:ident: $visibility:vis fn $name:ident($($argument:ident: $kind:ty),*) -> $output:ty $body:block) => {
        $(#[$about])*
        $visibility async fn $name($($argument: $kind),*) -> Option<$output> {
            fn run($($argument: $kind),*) -> $output $body

            // Natively it is only linted.
            #[cfg(all(feature = "split", not(all(debug_assertions, target_arch = "wasm32"))))]
            if !cfg!(debug_assertions) {
                #[allow(unsafe_code, reason = "the macro declares the wasm import and export that join the files")]
                #[wasm_split_helpers::wasm_split($part, fallible)]
                fn $part($($argument: $kind),*) -> Result<$output, wasm_split_helpers::SplitLoaderError> {
                    Ok(run($($argument),*))
                }
                return $part($($argument),*).await.ok();
            }
            Some(run($($argument),*))
        }
    };
}
pub(crate) use part;
