<?xml version="1.0" encoding="utf-8"?>
<!-- Written by scripts/mobile/draw_icon.py. -->
<vector xmlns:android="http://schemas.android.com/apk/res/android"
    android:width="108dp" android:height="108dp"
    android:viewportWidth="108" android:viewportHeight="108">
    <path android:fillColor="#000000" android:pathData="M53,35.5L34,31L34,39Z" />
    <path android:fillColor="#000000" android:pathData="M59,35.5L78,31L78,39Z" />
    <path android:fillColor="#000000" android:pathData="M47.75,65L64.25,65L65,71L47,71Z" />
    <path android:fillColor="#000000" android:pathData="M58.89,65L64.25,65L65,71L59.15,71Z" />
    <path android:fillColor="#000000" android:pathData="M49.25,53L62.75,53L63.5,59L48.5,59Z" />
    <path android:fillColor="#000000" android:pathData="M58.36,53L62.75,53L63.5,59L58.62,59Z" />
    <path android:fillColor="#000000" android:pathData="M50.75,41L61.25,41L62,47L50,47Z" />
    <path android:fillColor="#000000" android:pathData="M57.84,41L61.25,41L62,47L58.1,47Z" />
    <path android:fillColor="#000000" android:pathData="M53,71L53,67L54.7,65.8L56.4,67L56.4,71Z" />
    <path android:fillColor="#000000" android:pathData="M48.6,38.6L63.4,38.6L62,41.2L50,41.2Z" />
    <path android:fillColor="#000000" android:pathData="M58.59,38.6L63.4,38.6L62,41.2L58.1,41.2Z" />
    <path android:fillColor="#000000" android:pathData="M56,25.5L56,25.5L62.2,32.2L49.8,32.2Z" />
    <path android:fillColor="#000000" android:pathData="M56,25.5L56,25.5L62.2,32.2L58.17,32.2Z" />
    <path android:fillColor="#000000" android:pathData="M0,77L72,73L76,80L58,83L0,86Z" />
    <path android:fillColor="#000000" android:pathData="M10,85.5L16,78L25,77L30,84.5Z" />
    <path android:fillColor="#000000" android:pathData="M26,84.7L32,77L40,76.2L44,83.8Z" />
    <path android:fillColor="#000000" android:pathData="M41,84L47,76L55,75.5L59,83Z" />
    <path android:fillColor="#000000" android:pathData="M55,83.2L60,75.5L67,74.8L70,81.2Z" />
    <path android:fillColor="#000000" android:pathData="M67,81.6L72,73L77,75L80,80Z" />
</vector>
