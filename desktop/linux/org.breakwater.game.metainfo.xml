<?xml version="1.0" encoding="UTF-8"?>
<component type="desktop-application">
  <id>org.breakwater.game</id>
  <name>Breakwater</name>
  <summary>Outwit machines that see, hear, hide and flank</summary>
  <metadata_license>MIT</metadata_license>
  <project_license>MIT OR Apache-2.0</project_license>
  <description>
    <p>
      Salvage machines have come ashore, and you take the coast back. They know only what they saw, heard or were
      told, and you can see what they know. So sneak, distract and ambush, before they do the same to you.
    </p>
    <p>There are five missions, endless generated expeditions, and survival, rescue, duel, team and race modes.</p>
  </description>
  <url type="homepage">@HOMEPAGE@</url>
  <launchable type="desktop-id">org.breakwater.game.desktop</launchable>
  <provides>
    <binary>breakwater</binary>
  </provides>
  <supports>
    <control>keyboard</control>
    <control>pointing</control>
    <control>gamepad</control>
    <control>touch</control>
  </supports>
  <content_rating type="oars-1.1">
    <content_attribute id="violence-cartoon">moderate</content_attribute>
    <content_attribute id="violence-fantasy">moderate</content_attribute>
  </content_rating>
  <releases>
    <release version="@VERSION@" date="@DATE@"/>
  </releases>
</component>
