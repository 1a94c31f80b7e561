<?xml version="1.0" encoding="utf-8"?>
<!-- What Android shows from the tap until the game's first frame. -->
<layer-list xmlns:android="http://schemas.android.com/apk/res/android">
    <item android:drawable="@color/ink" />
    <item android:width="96dp" android:height="96dp" android:drawable="@mipmap/icon" android:gravity="center" />
</layer-list>
