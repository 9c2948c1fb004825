<?xml version="1.0" encoding="UTF-8"?>
<component type="console-application">
  <id>invalid.mlsa_lv2.mlsa</id>
  <name>MLSA for LV2</name>
  <summary>Vocoder and voice changer plugins</summary>
  <metadata_license>FSFAP</metadata_license>
  <project_license>GPL-2.0-or-later</project_license>
  <description>
    <p>
      Plugins for LV2, VST3 and CLAP hosts, built on the mel log spectrum approximation
      (MLSA) filter.
    </p>
    <ul>
      <li>MLSA Vocoder vocodes, cross-synthesises and shifts formants with no latency</li>
      <li>MLSA Voice changes the pitch and formants of a voice, tunes it, and adds harmonies</li>
      <li>The mlsa command renders files through both, and works on mel-cepstral frames</li>
    </ul>
  </description>
  <icon type="stock">audio-input-microphone</icon>
  <categories>
    <category>AudioVideo</category>
    <category>Audio</category>
  </categories>
  <provides>
    <binary>mlsa</binary>
  </provides>
</component>
