//! Normals, exponentials, open uniforms and integers, singly and in fills.

mod exponential;
mod fills;
mod integers;
mod normal;
mod normal_f32;
mod singles;
mod sources;
