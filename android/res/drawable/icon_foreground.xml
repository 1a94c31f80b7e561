<?xml version="1.0" encoding="utf-8"?>
<!-- Written by scripts/mobile/draw_icon.py. -->
<vector xmlns:android="http://schemas.android.com/apk/res/android"
    android:width="108dp" android:height="108dp"
    android:viewportWidth="108" android:viewportHeight="108">
    <path android:fillColor="#FFF3B0" android:pathData="M56,35.5L0,22L0,46Z" />
    <path android:fillColor="#FFF3B0" android:pathData="M56,35.5L108,22L108,46Z" />
    <path android:fillColor="#F2FFFC" android:pathData="M0,84L78,77L84,80.5L75,83.5L66,84L57,86.5L46,85.8L34,87.6L0,88.5Z" />
    <path android:fillColor="#F6DFA8" android:pathData="M0,72L44,69.5L68,69.5L72,73L0,77Z" />
    <path android:fillColor="#8C98A4" android:pathData="M0,77L72,73L76,80L58,83L0,86Z" />
    <path android:fillColor="#6C7987" android:pathData="M10,85.5L16,78L25,77L30,84.5Z" />
    <path android:fillColor="#AEB8C1" android:pathData="M26,84.7L32,77L40,76.2L44,83.8Z" />
    <path android:fillColor="#6C7987" android:pathData="M41,84L47,76L55,75.5L59,83Z" />
    <path android:fillColor="#AEB8C1" android:pathData="M55,83.2L60,75.5L67,74.8L70,81.2Z" />
    <path android:fillColor="#5A6674" android:pathData="M67,81.6L72,73L77,75L80,80Z" />
    <path android:fillColor="#EE4B3E" android:pathData="M47.75,65L64.25,65L65,71L47,71Z" />
    <path android:fillColor="#C2302E" android:pathData="M58.89,65L64.25,65L65,71L59.15,71Z" />
    <path android:fillColor="#FFFDF6" android:pathData="M48.5,59L63.5,59L64.25,65L47.75,65Z" />
    <path android:fillColor="#D9DFE2" android:pathData="M58.62,59L63.5,59L64.25,65L58.89,65Z" />
    <path android:fillColor="#EE4B3E" android:pathData="M49.25,53L62.75,53L63.5,59L48.5,59Z" />
    <path android:fillColor="#C2302E" android:pathData="M58.36,53L62.75,53L63.5,59L58.62,59Z" />
    <path android:fillColor="#FFFDF6" android:pathData="M50,47L62,47L62.75,53L49.25,53Z" />
    <path android:fillColor="#D9DFE2" android:pathData="M58.1,47L62,47L62.75,53L58.36,53Z" />
    <path android:fillColor="#EE4B3E" android:pathData="M50.75,41L61.25,41L62,47L50,47Z" />
    <path android:fillColor="#C2302E" android:pathData="M57.84,41L61.25,41L62,47L58.1,47Z" />
    <path android:fillColor="#27333F" android:pathData="M53,71L53,67L54.7,65.8L56.4,67L56.4,71Z" />
    <path android:fillColor="#FFE46B" android:pathData="M52.1,32L59.9,32L59.9,39L52.1,39Z" />
    <path android:fillColor="#FFC53D" android:pathData="M57.37,32L59.9,32L59.9,39L57.37,39Z" />
    <path android:fillColor="#3A4A5C" android:pathData="M48.6,38.6L63.4,38.6L62,41.2L50,41.2Z" />
    <path android:fillColor="#27333F" android:pathData="M58.59,38.6L63.4,38.6L62,41.2L58.1,41.2Z" />
    <path android:fillColor="#EE4B3E" android:pathData="M56,25.5L56,25.5L62.2,32.2L49.8,32.2Z" />
    <path android:fillColor="#C2302E" android:pathData="M56,25.5L56,25.5L62.2,32.2L58.17,32.2Z" />
</vector>
