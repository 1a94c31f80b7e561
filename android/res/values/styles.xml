<?xml version="1.0" encoding="utf-8"?>
<resources>
    <!-- The colour of the game's loading screen, which follows this one. -->
    <color name="ink">#FF0D1C2E</color>

    <style name="Fullscreen" parent="@android:style/Theme.Material.NoActionBar.Fullscreen">
        <item name="android:windowBackground">@drawable/launch</item>
    </style>

    <style name="Breakwater" parent="Fullscreen" />
</resources>
