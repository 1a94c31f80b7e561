<?xml version="1.0" encoding="utf-8"?>
<!-- The package name, versions and API levels are added by build.sh or by Gradle. -->
<manifest xmlns:android="http://schemas.android.com/apk/res/android">

    <!-- Vulkan is used where there is one that works. -->
    <uses-feature android:glEsVersion="0x00030000" android:required="true" />
    <uses-feature android:name="android.hardware.gamepad" android:required="false" />
    <uses-feature android:name="android.hardware.touchscreen.multitouch.distinct" android:required="true" />

    <!-- Android 16 lets only games hold their orientation on tablets, and keeps Back for itself
         unless the callback is turned off. -->
    <application
        android:appCategory="game"
        android:enableOnBackInvokedCallback="false"
        android:allowBackup="true"
        android:hasCode="false"
        android:icon="@mipmap/icon"
        android:label="@string/app_name"
        android:theme="@style/Breakwater">

        <!-- These changes are claimed because recreating the activity would restart the game. -->
        <activity
            android:name="android.app.NativeActivity"
            android:configChanges="colorMode|density|fontScale|keyboard|keyboardHidden|layoutDirection|locale|mcc|mnc|navigation|orientation|screenLayout|screenSize|smallestScreenSize|touchscreen|uiMode"
            android:exported="true"
            android:launchMode="singleTask"
            android:screenOrientation="sensorLandscape"
            android:stateNotNeeded="true">
            <meta-data android:name="android.app.lib_name" android:value="breakwater" />
            <meta-data android:name="android.app.func_name" android:value="breakwater_on_create" />
            <intent-filter>
                <action android:name="android.intent.action.MAIN" />
                <category android:name="android.intent.category.LAUNCHER" />
            </intent-filter>
        </activity>
    </application>
</manifest>
