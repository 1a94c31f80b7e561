//! Names the platforms that are neither a phone nor a browser, so that code can say `#[cfg(desktop)]`.

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    println!("cargo::rustc-check-cfg=cfg(desktop)");
    let target = |key: &str| std::env::var(format!("CARGO_CFG_TARGET_{key}")).unwrap_or_default();
    if !matches!(&*target("OS"), "android" | "ios") && target("FAMILY") != "wasm" {
        println!("cargo::rustc-cfg=desktop");
    }
}
