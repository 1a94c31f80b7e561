# shellcheck shell=bash disable=SC2034,SC2154 # all.sh joins these files, which share variables
# Checks finished packages for whatever would stop an install, a launch or an upload.

LARGEST_APK=11000000
PAGE_SIZE=16384

# expect FILE TEXT PATTERN COMPLAINT
expect() { grep -Eq -- "$3" <<<"$2" || fail "$1: $4"; }

# symbols FILE imported|exported. A weak import may be missing at run time, so it is left out.
symbols() {
    "$READELF" -W --dyn-syms "$1" | awk -v kind="$2" '
        $1 !~ /^[0-9]+:$/ || $5 == "LOCAL" { next }
        { sub(/@.*/, "", $8) }
        kind == "imported" ? $7 == "UND" && $5 == "GLOBAL" : $7 != "UND" { print $8 }' | sort -u
}

check_library() {
    local file=$1 name alignment exported offered='' missing
    expect "$file" "$("$READELF" -h "$file")" "Machine: +$MACHINE\$" "it is not for $ABI"
    exported=$(symbols "$file" exported)
    for name in breakwater_on_create ANativeActivity_onCreate android_main; do
        expect "$file" "$exported" "^$name\$" "the entry point $name is missing"
    done
    for alignment in $("$READELF" -lW "$file" | awk '$1 == "LOAD" { print $NF }'); do
        ((alignment >= PAGE_SIZE)) || fail "$file: a segment is aligned to $((alignment)) bytes, not to 16 KB"
    done
    for name in $("$READELF" -d "$file" | sed -n 's/.*(NEEDED).*\[\(.*\)\]/\1/p'); do
        [[ -f $SYSTEM_LIBRARIES/$name ]] || fail "$file: it needs $name, which API $minSdk does not offer"
        offered+=$(symbols "$SYSTEM_LIBRARIES/$name" exported)$'\n'
    done
    missing=$(comm -23 <(symbols "$file" imported) <(sort -u <<<"$offered"))
    [[ -z $missing ]] || fail "$file: none of the libraries it names offers, at API $minSdk: ${missing//$'\n'/ }"
    say "$ABI library: entry points, 16 KB pages, $(symbols "$file" imported | grep -c .) imports that API $minSdk offers"
}

check_manifest() {
    local file=$1 badging tree icon
    badging=$(aapt2 dump badging "$file")
    expect "$file" "$badging" "name='$applicationId' versionCode='$BUILD_NUMBER' versionName='$VERSION'" \
        "it is not $applicationId $VERSION"
    expect "$file" "$badging" "^(minS|s)dkVersion:'$minSdk'" "the minimum API is not $minSdk"
    expect "$file" "$badging" "^targetSdkVersion:'$targetSdk'" "the target API is not $targetSdk"
    expect "$file" "$badging" "^native-code: '$ABI'$" "the native code is not just $ABI"
    expect "$file" "$badging" "^launchable-activity: name='android.app.NativeActivity'" "nothing launches"
    expect "$file" "$badging" "uses-gl-es: '0x30000'" "it does not ask for OpenGL ES 3.0"
    [[ $badging != *"uses-feature: name='android.hardware.vulkan"* ]] || fail "$file: it requires Vulkan"
    expect "$file" "$badging" "uses-feature: name='android.hardware.screen.landscape'" "it is not landscape"
    [[ $badging != *uses-permission* ]] || fail "$file: it asks for a permission"
    tree=$(aapt2 dump xmltree --file AndroidManifest.xml "$file")
    expect "$file" "$tree" 'extractNativeLibs.*=true' "the compressed library would not be extracted"
    expect "$file" "$tree" 'enableOnBackInvokedCallback\(0x0101066c\)=false' "Back would not reach the game"
    icon=$(sed -n "s/^application: .*icon='\([^']*\)'.*/\1/p" <<<"$badging")
    expect "$file" "$(aapt2 dump xmltree --file "$icon" "$file")" 'E: adaptive-icon' "the icon is not adaptive"
    say "aapt2: $applicationId $VERSION, API $minSdk to $targetSdk, landscape, adaptive icon, no permissions"
}

check_apk() {
    local file=$1 size
    [[ $file == *-unsigned.apk ]] || apksigner verify "$file" || fail "$file: apksigner refuses it"
    zipalign -c -p 4 "$file" || fail "$file: zipalign refuses it"
    size=$(($(wc -c <"$file")))
    ((size <= LARGEST_APK)) || fail "$file: $size bytes is over the limit of $LARGEST_APK"
    say "apksigner, zipalign: $file passes, $size bytes"
    check_manifest "$file"
    unzip -qo "$file" "lib/$ABI/$LIBRARY" -d "$WORK/unpacked"
    check_library "$WORK/unpacked/lib/$ABI/$LIBRARY"
}

# check_aab AAB ABI...: it must hold the libraries under $WORK/lib, which the APKs' checks have passed.
check_aab() {
    local file=$1 abi
    "$BUNDLETOOL" validate "--bundle=$file" >/dev/null || fail "$file: bundletool refuses it"
    expect "$file" "$(jarsigner -J-Duser.language=en -verify "$file")" '^jar verified' "it is not signed"
    for abi in "${@:2}"; do
        cmp -s <(unzip -p "$file" "base/lib/$abi/$LIBRARY") "$WORK/lib/$abi/$LIBRARY" ||
            fail "$file: it lacks the library that was built for $abi"
    done
    say "bundletool, jarsigner: $file is valid and signed, for ${*:2}, $(($(wc -c <"$file"))) bytes"
}
