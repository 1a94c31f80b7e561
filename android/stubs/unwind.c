// Stands in for the NDK's libunwind.a, which Rust's standard library links and no phone provides.
// The game is built with panic = "abort", so nothing unwinds and a backtrace is merely empty.

enum { END_OF_STACK = 5 };

int _Unwind_Backtrace(void) { return END_OF_STACK; }

// The rest are called only for a frame that a backtrace or an unwinding has reached.
#define NEVER_CALLED(name) void name(void) { __builtin_trap(); }

NEVER_CALLED(_Unwind_FindEnclosingFunction)
NEVER_CALLED(_Unwind_GetCFA)
NEVER_CALLED(_Unwind_GetDataRelBase)
NEVER_CALLED(_Unwind_GetIP)
NEVER_CALLED(_Unwind_GetIPInfo)
NEVER_CALLED(_Unwind_GetLanguageSpecificData)
NEVER_CALLED(_Unwind_GetRegionStart)
NEVER_CALLED(_Unwind_GetTextRelBase)
NEVER_CALLED(_Unwind_Resume)
NEVER_CALLED(_Unwind_SetGR)
NEVER_CALLED(_Unwind_SetIP)
NEVER_CALLED(_Unwind_VRS_Get)
