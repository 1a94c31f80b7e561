<?xml version="1.0" encoding="utf-8"?>
<resources>
    <color name="sea">#FF1FB5B8</color>

    <style name="Fullscreen" parent="@android:style/Theme.Material.NoActionBar.Fullscreen">
        <item name="android:windowBackground">@color/sea</item>
    </style>

    <style name="Breakwater" parent="Fullscreen" />
</resources>
