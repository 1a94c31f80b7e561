<?xml version="1.0" encoding="utf-8"?>
<resources>
    <!-- The scene runs under the notch; the controls keep to the safe area. -->
    <style name="Breakwater" parent="Fullscreen">
        <item name="android:windowLayoutInDisplayCutoutMode">shortEdges</item>
    </style>
</resources>
