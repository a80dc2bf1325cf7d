#!/usr/bin/env bash
# Fuzzes with cargo-fuzz. It needs a nightly Rust.
# usage: scripts/fuzz.sh SECONDS [TARGET...]    SEEDS may name a folder of more grammars to start from.
seconds=${1:?usage: scripts/fuzz.sh SECONDS [TARGET...]}
[[ -z ${SEEDS:-} ]] || SEEDS=$(realpath "$SEEDS")
source "$(dirname "$0")/lib.sh"

all=(scanners detection lowering rewrites frames)
targets=("${@:2}")
((${#targets[@]} > 0)) || targets=("${all[@]}")

need_command clang clang
need_crate fuzz cargo-fuzz 0.13.2
PATH="$cache/fuzz/bin:$PATH"

# The package that cargo-fuzz builds is made here; fuzz/src/lib.rs says why.
package=$PWD/target/fuzz
mkdir -p "$package"
cp -u Cargo.lock "$package"
cat >"$package/Cargo.toml" <<MANIFEST
[package]
name = "targets"
edition = "2024"
metadata.cargo-fuzz = true

[workspace]

[dependencies]
bnf-ls-fuzz.path = "../../fuzz"
libfuzzer-sys = "0.4"

[profile.release]
opt-level = 2
MANIFEST
for target in "${all[@]}"; do
  printf '\n[[bin]]\nname = "%s"\npath = "%s.rs"\n' "$target" "$target" >>"$package/Cargo.toml"
  [[ -f $package/$target.rs ]] ||
    echo "#![no_main] libfuzzer_sys::fuzz_target!(|input: &[u8]| bnf_ls_fuzz::$target(input));" >"$package/$target.rs"
done

# The fuzzer sees into the scanners too, and undefined behaviour in C traps. No code of ours allocates in C, so
# AddressSanitizer is not worth its cost. Neither is tracing comparisons, where a dictionary has the words.
checks=bounds,null,shift,signed-integer-overflow
export CC=clang CFLAGS="-fsanitize=fuzzer-no-link,$checks -fsanitize-trap=$checks"
export RUSTUP_TOOLCHAIN=${RUSTUP_TOOLCHAIN:-nightly}
build=(--fuzz-dir "$package" --sanitizer none --no-trace-compares --codegen-units 16)
cargo fuzz build "${build[@]}"
for target in "${targets[@]}"; do
  mkdir -p "$package/corpus/$target"
  cargo fuzz run "${build[@]}" "$target" "$package/corpus/$target" fuzz/seeds ${SEEDS:+"$SEEDS"} \
    -- -max_total_time="$seconds" -max_len=400 -timeout=60 -dict=fuzz/words.dict -entropic=0 -print_final_stats=1
done
