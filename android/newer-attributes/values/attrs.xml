<?xml version="1.0" encoding="utf-8"?>
<!-- Debian's framework resources are Android 10's. A compiled manifest names an attribute by its
     number alone, so aapt2 only needs to be told the number. None of this goes into the package. -->
<resources>
    <attr name="enableOnBackInvokedCallback" format="boolean" />
    <public type="attr" name="enableOnBackInvokedCallback" id="0x0101066c" />
</resources>
