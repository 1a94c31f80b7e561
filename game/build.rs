//! Names the platforms that are neither a phone nor a browser, so that code can say `#[cfg(desktop)]`, and gives
//! the Windows program its icon.

const ICON: &str = "icon/breakwater.ico";

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    println!("cargo::rustc-check-cfg=cfg(desktop)");
    let target = |key: &str| std::env::var(format!("CARGO_CFG_TARGET_{key}")).unwrap_or_default();
    if !matches!(&*target("OS"), "android" | "ios") && target("FAMILY") != "wasm" {
        println!("cargo::rustc-cfg=desktop");
    }
    if target("OS") == "windows" {
        println!("cargo::rerun-if-changed={ICON}");
        let mut resource = winresource::WindowsResource::new();
        resource.set_icon(ICON).set("ProductName", "Breakwater").set("FileDescription", "Breakwater");
        if let Err(cause) = resource.compile() {
            println!("cargo::warning=the program will have no icon: {cause}");
        }
    }
}
