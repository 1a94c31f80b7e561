// The whole game is in the Rust library, which starts UIKit itself.
extern int breakwater_main(void);

int main(void) { return breakwater_main(); }
