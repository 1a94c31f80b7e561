# Model-made and unreviewed. CONTRIBUTING.md says how to correct it.

page-loading = Memuat
page-turn-phone = Miringkan ponselmu untuk bermain.
page-reload = Muat ulang
page-open-game = Buka gim
page-copy-report = Salin laporan ini:
page-files-too-large = Total berkas satu level maksimal { $megabytes } MB.
page-no-webgl = Breakwater perlu WebGL 2, yang tidak ada atau nonaktif di peramban ini.
page-graphics-lost = Peramban memutus tampilan grafis gim. Progresmu sudah tersimpan.
page-not-loaded = Gim tidak bisa dimuat: { $cause }.
page-bad-address = Alamat ini meminta sesuatu yang tak bisa dimainkan: { $cause }.
page-stopped = Gim terhenti. Progresmu tersimpan. Muat ulang untuk mendapat laporan.
