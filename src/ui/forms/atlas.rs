//! The towns and the world's tables. Each is a wasm file of its own, fetched when first used.

use std::cell::OnceCell;

use crate::files::sites::sites;
use crate::files::weather::Climate;
use crate::files::world::World;
use crate::ui::state::part;

pub const NOT_ARRIVED: &str = "The climate tables have not arrived. Check the connection, and try again.";

part! { towns: fn packed_towns() -> &'static [u8] { crate::files::sites::packed() } }
part! { world: fn packed_world() -> &'static [u8] { crate::files::world::packed() } }

thread_local! {
    static TOWNS: OnceCell<&'static [Climate]> = const { OnceCell::new() };
    static WORLD: OnceCell<World> = const { OnceCell::new() };
}

pub async fn towns() -> Option<&'static [Climate]> {
    let packed = packed_towns().await?;
    Some(TOWNS.with(|towns| *towns.get_or_init(|| sites(packed).leak())))
}

pub async fn climate_at(latitude: f64, longitude: f64) -> Option<Climate> {
    let packed = packed_world().await?;
    Some(WORLD.with(|world| world.get_or_init(|| World::unpack(packed)).climate_at(latitude, longitude)))
}
