//! The towns and the world's tables. With the `split` feature each is a wasm file of its own, fetched when first used.

use std::cell::OnceCell;

use crate::files::sites::sites;
use crate::files::weather::Climate;
use crate::files::world::World;

pub const NOT_ARRIVED: &str = "The climate tables have not arrived. Check the connection, and try again.";

#[cfg(feature = "split")]
#[allow(unsafe_code, reason = "the macro declares the wasm import and export that join the files")]
mod split {
    #[wasm_split_helpers::wasm_split(towns, fallible)]
    pub fn packed_towns() -> Result<&'static [u8], wasm_split_helpers::SplitLoaderError> {
        Ok(crate::files::sites::packed())
    }

    #[wasm_split_helpers::wasm_split(world, fallible)]
    pub fn packed_world() -> Result<&'static [u8], wasm_split_helpers::SplitLoaderError> {
        Ok(crate::files::world::packed())
    }
}

thread_local! {
    static TOWNS: OnceCell<&'static [Climate]> = const { OnceCell::new() };
    static WORLD: OnceCell<World> = const { OnceCell::new() };
}

pub async fn towns() -> Option<&'static [Climate]> {
    #[cfg(feature = "split")]
    let packed = split::packed_towns().await.ok()?;
    #[cfg(not(feature = "split"))]
    let packed = crate::files::sites::packed();
    Some(TOWNS.with(|towns| *towns.get_or_init(|| sites(packed).leak())))
}

pub async fn climate_at(latitude: f64, longitude: f64) -> Option<Climate> {
    #[cfg(feature = "split")]
    let packed = split::packed_world().await.ok()?;
    #[cfg(not(feature = "split"))]
    let packed = crate::files::world::packed();
    Some(WORLD.with(|world| world.get_or_init(|| World::unpack(packed)).climate_at(latitude, longitude)))
}
