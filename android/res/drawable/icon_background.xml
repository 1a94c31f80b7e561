<?xml version="1.0" encoding="utf-8"?>
<!-- Written by scripts/mobile/draw_icon.py. -->
<vector xmlns:android="http://schemas.android.com/apk/res/android"
    android:width="108dp" android:height="108dp"
    android:viewportWidth="108" android:viewportHeight="108">
    <path android:fillColor="#7CCDF2" android:pathData="M0,0L108,0L108,108L0,108Z" />
    <path android:fillColor="#A9E2F7" android:pathData="M0,52L108,49L108,108L0,108Z" />
    <path android:fillColor="#139BB0" android:pathData="M0,59L108,59L108,108L0,108Z" />
    <path android:fillColor="#1FB5B8" android:pathData="M0,63L30,65L78,62.5L108,65L108,108L0,108Z" />
    <path android:fillColor="#3FD6C8" android:pathData="M0,80L70,71L108,75L108,108L0,108Z" />
    <path android:fillColor="#F2FFFC" android:pathData="M73,67.4L78,65.8L84,67.4Z" />
    <path android:fillColor="#F2FFFC" android:pathData="M26,64.4L31,62.8L37,64.4Z" />
</vector>
