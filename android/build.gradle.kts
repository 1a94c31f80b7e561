// For Android Studio. It packages the same manifest, resources and library as build.sh.

import java.util.Properties

plugins {
    id("com.android.application") version "8.11.1"
}

val app = Properties().apply { file("app.properties").reader().use { load(it) } }
val gameVersion = file("../Cargo.toml").readLines()
    .dropWhile { it != "[workspace.package]" }
    .first { it.startsWith("version = ") }
    .split('"')[1]
val libraries = layout.buildDirectory.dir("rust").get().asFile
// As in `gradle -Pabis=x86_64 installDebug`, for an emulator.
val abis = providers.gradleProperty("abis").getOrElse("arm64-v8a")
val keystore: String? = System.getenv("BREAKWATER_KEYSTORE")

android {
    namespace = app.getProperty("applicationId")
    compileSdk = app.getProperty("targetSdk").toInt()

    defaultConfig {
        applicationId = app.getProperty("applicationId")
        minSdk = app.getProperty("minSdk").toInt()
        targetSdk = app.getProperty("targetSdk").toInt()
        versionName = gameVersion
        versionCode = gameVersion.split('.').fold(0) { code, part -> code * 1000 + part.toInt() }
    }

    sourceSets.getByName("main") {
        manifest.srcFile("AndroidManifest.xml")
        res.srcDir("res")
        jniLibs.srcDir(libraries)
    }

    // Stores the library compressed.
    packaging.jniLibs.useLegacyPackaging = true

    if (keystore != null) {
        signingConfigs.create("release") {
            storeFile = file(keystore)
            storePassword = System.getenv("BREAKWATER_KEYSTORE_PASSWORD")
            keyAlias = System.getenv("BREAKWATER_KEY_ALIAS")
            keyPassword = System.getenv("BREAKWATER_KEY_PASSWORD") ?: storePassword
        }
    }
    buildTypes.getByName("release").signingConfig =
        signingConfigs.getByName(if (keystore != null) "release" else "debug")
}

val buildRust = tasks.register<Exec>("buildRust") {
    description = "Builds the game's library with cargo, which knows what is up to date."
    environment("ANDROID_HOME", android.sdkDirectory.path)
    // Android Studio does not start from a shell, so its PATH may lack rustup's folder.
    environment("PATH", System.getProperty("user.home") + "/.cargo/bin:" + System.getenv("PATH"))
    commandLine("bash", file("build.sh").path, "--abi", abis, "--library", libraries.path)
}

tasks.named("preBuild") { dependsOn(buildRust) }
