# Model-made and unreviewed. CONTRIBUTING.md says how to correct it.

menu-back = Kembali
menu-ok = OK
menu-close = Tutup
menu-start = Mulai
menu-continue = Lanjut
menu-resume = Lanjut
menu-restart = Ulangi
menu-main = Menu utama
menu-settings = Setelan
menu-paused = Jeda
menu-page = Halaman
menu-page-of = { $page } dari { $count }
menu-notice = Perhatian
menu-best = Rekor { $best }
menu-score = Skor { $score }
menu-percent = { $number }%

title-motto = Rebut kembali pesisir.
title-campaign = Kampanye
title-expedition = Ekspedisi
title-modes = Mode
title-credits = Kredit
title-quit = Keluar
crash-title = Gim sempat terhenti
crash-nothing-sent = Tak ada yang dikirim.
crash-copy = Salin laporan
crash-copied = Disalin
crash-cannot-run = Breakwater tak bisa berjalan: { $cause }.

mission-number = Misi { $number }
mission-all-won = Pesisir kembali milikmu.
mission-extra-weapon = Senjata lain
mission-no-weapon = Tidak ada
mission-throw = Lemparan
mission-usual-throw = Bawaan
mission-next-unlock = Bintang dan medali: { $count }. Capai { $needed } untuk: { $item }.
mission-all-unlocked = Bintang dan medali: { $count }. Semua sudah terbuka.
mode-mission = Misi
mode-survival = Bertahan
mode-survival-point = Serbuan tanpa akhir
mode-rescue = Evakuasi
mode-rescue-point = Antar pulang
mode-duel = Duel
mode-duel-point = 1 lawan 1
mode-team = Tim
mode-team-point = 5 lawan 5
mode-race = Balapan
mode-race-point = Perahu
mode-won-of = Menang { $won }/{ $played }

own-card = Kustom
own-title = Level buatanmu
own-unreadable = Tak terbaca
own-reading = Membaca…
own-open = Buka berkas
own-how-in-browser = Model .glb, .gltf, atau .obj apa pun bisa jadi level. Pilih bersama teksturnya, dan berkas .ron-nya jika ada. Tak ada yang diunggah.
own-how-on-desktop = Model .glb, .gltf, .obj, atau berkas .ron bisa jadi level. Seret ke jendela ini, atau taruh di
own-wrong-kind = { $file }: level harus berkas .ron, .obj, .gltf, atau .glb

expedition-new = Ekspedisi baru
expedition-new-point = Pesisir tak terjamah
expedition-today = Harian
expedition-today-point = Sama bagi semua
expedition-hours-left = { $hours } jam lagi
expedition-code = Kode teman
expedition-code-point = Main tahap yang sama
expedition-about = Tiga tahap, satu nyawa. Kamu dapat keahlian, mereka belajar.
expedition-farthest = Rekor tahap: { $count }.
expedition-under-way = Ekspedisi, tahap { $number }
expedition-give-up = Menyerah
expedition-end-question = Akhiri ekspedisi ini?
expedition-end-note = Tahap yang sudah kamu menangkan tetap dihitung untuk rekormu.
expedition-keep = Batal
expedition-end = Akhiri
expedition-leave = Simpan, keluar
expedition-choose-perk = Pilih keahlian
expedition-every-perk = Keahlianmu lengkap
expedition-next-stage = Tahap berikut
expedition-stage-won = Tahap { $number } tuntas
expedition-won = Ekspedisi tuntas
expedition-stages-won = { $count } tahap tuntas
expedition-go-on-question = Pulang atau lanjut? Makin jauh, makin sulit.
expedition-come-home = Pulang
expedition-go-on = Lanjut
expedition-people-lost = Warga yang tersisa terlalu sedikit
expedition-best = Skor terbaikmu!
expedition-best-today = Rekormu hari ini!
expedition-lost = Gugur di tahap { $number }
expedition-home = Pulang setelah { $count } tahap
expedition-again = Tahap sama
expedition-its-code = Kode { $code }
expedition-perks = Keahlianmu: { $list }
expedition-more-perks = dan { $count } lagi
expedition-answers = Siasat mereka: { $list }
expedition-other-version = Ekspedisimu dimulai di versi gim lain, yang tahapnya berbeda. Skor dan keahlian tetap ada, dan ekspedisi berlanjut dengan kode baru.
code-erase = Hapus
code-where = Kode ekspedisi muncul saat dijeda dan saat berakhir.
code-malformed = Kode harus { $count } angka.
code-mistyped = Kode salah. Periksa tiap angkanya.
code-newer = Kode itu dari versi gim yang lebih baru. Perbarui untuk memainkannya.
code-older = Kode itu dari versi gim yang lebih lama, yang tahapnya berbeda.

result-skip = Lewati
result-finale = Pesisir sudah aman
result-mission-won = Misi tuntas
result-mission-lost = Misi gagal
result-won = Menang
result-lost = Kalah
result-draw = Seri
result-overrun = Tumbang
result-unlocked = Terbuka: { $list }
result-next-mission = Misi berikut
result-play-again = Main lagi
result-try-again = Coba lagi
result-checkpoint = Ke titik simpan
result-time = Waktu { $time }
result-time-and-par = Waktu { $time } (target { $par })
result-destroyed = Hancur { $count }
result-deaths = Gugur { $count }
result-new-best = Rekor baru!
result-rescued = { $safe } selamat, dari target { $needed }
result-you-and-red = Kamu { $ours }, merah { $theirs }
result-blue-and-red = Biru { $ours }, merah { $theirs }
result-race = { $place } dari { $count }, { $time }
result-race-unfinished = Balapan usai sebelum kamu finis

death-killer =
    { $kind ->
        [rusher] Penerjang
        [gunner] Penembak
        [dodger] Pengelak
        [heavy] Raksasa
        [stalker] Pengintai
        [bot] Lawan
       *[other] Mesin
    }
death-flanked = { $killer } memutar dan menembakmu dari samping.
death-ambushed = { $killer } menunggu dan menyergapmu.
death-struck-from-behind = { $killer } memukul punggungmu.
death-lunge = { $killer } menerkammu. Melesatlah saat ia berdiri.
death-shot-from-behind = { $killer } menembak punggungmu.
death-face-to-face = { $killer } menang saat berhadapan.
death-covering-fire = Kamu kena tembakan perlindungan mereka.
death-crossfire = Kamu di tempat terbuka, terlihat { $count } musuh.
death-dredger = Si Pengeruk mendengarmu. Ia buta, jadi mengendaplah.
death-warden = Si Penjaga menyorotmu. Ia tak mendengar apa pun di belakangnya.
death-crane = Kamu tertimpa muatan derek.
death-barrel = Tong meledak di dekatmu.
death-own-blast = Kamu kena ledakanmu sendiri.
death-grenade = Mereka melempar granat agar kamu pindah, kamu diam.
death-rocket = Kamu kena roket. Dengan melesat, kamu bisa lolos.
death-fall = Terjatuh.
death-stray-shot = Penembaknya tumbang, pelurunya tidak.

task-left = Sisa { $count }
task-seconds = { $seconds } dtk
task-safe-of = { $safe } dari { $count } aman
task-rescue = Antar warga ke tempat aman
task-safe-and-left = { $safe } aman, sisa { $left }
task-survive = Bertahan
task-rest = Tarik napas dulu
task-wave = Serbuan { $wave }
task-wave-coming = Serbuan { $wave } mendekat
task-first-to = Raih { $count } poin duluan
task-next-kill = Poin penentu
task-score = { $ours } - { $theirs }, { $time }
task-ready = Siap: { $seconds }
task-lap = Putaran { $lap }/{ $laps }
task-place = Posisi { $place }/{ $count }
task-march = Maju ke tujuan
task-metres = { $metres } m lagi
hud-checkpoint = Titik simpan. { $task }
hud-rescued = Satu lagi aman
hud-reloading = Isi ulang
hud-ghost = Mereka kira kamu di sini
hud-performance =
    frame { $frame } ms
    AI { $ai } ms
    { $calls } draw call
    { $triangles } segitiga
    adegan { $size }
item-red-key = Kunci merah ▲
item-blue-key = Kunci biru ●
item-yellow-key = Kunci kuning ■
item-power-core = Inti daya
board-score = Skor
board-safe = Aman
board-to-go = Sisa
board-you = ● Kamu
board-blue = ● Biru
board-red = ▲ Merah
board-time-left = Sisa
board-time = Waktu
board-of = dari { $count }
board-ordinal = Ke-{ $place }
banner-go = Mulai!
banner-stage = Tahap { $number }
banner-teams = Biru lawan merah
banner-rescue = Selamatkan minimal { $needed } dari { $count }
boss-dredger = Si Pengeruk
boss-dredger-point = Buta, tapi mendengar semua
boss-warden = Si Penjaga
boss-warden-point = Tuli, melihat dengan lampunya
boss-commander = Komandan
boss-phase = { $phase } dari { $count }

control-drag-left = Geser di kiri
control-drag-right = Geser di kanan
control-tap-left = Ketuk atau geser di kiri
control-tap-right = Ketuk atau geser di kanan
control-tap-gun = Ketuk senjata
control-half-way = Dorong separuh
control-tap-dash = Ketuk »
control-drag-throw = Geser dari tombol lempar biru
control-left-stick = Stik kiri
control-right-stick = Stik kanan
control-mouse = Bidik dan klik
control-wheel-or = Gulir atau { $key }
control-hold = Tahan { $key }
control-right-button-or = Klik kanan atau { $key }
key-space = Spasi
key-shift = Shift
key-control = Ctrl
key-enter = Enter

tab-game = Gim
tab-sound = Suara
tab-picture = Grafis
tab-comfort = Kemudahan
tab-sticks = Stik
tab-touch = Sentuh
tab-keys = Kibor
tab-gamepad = Gamepad
tab-language = Bahasa
note-game = Kesulitan baru berlaku di laga berikutnya.
note-sound = Langkah, tembakan, dan seruan ditandai di tepi layar.
note-picture = Kualitas rendah pada 30 fps paling hemat baterai.
note-sticks = Untuk stik layar dan gamepad. Naikkan zona mati jika stik bergerak sendiri.
note-touch = Stik muncul di tempat jempolmu menyentuh.
note-keys = Mouse: bidik, tembak, dan lempar. Gulir untuk ganti senjata.
note-gamepad = Pilih aksi, lalu tekan tombol barunya. Start untuk batal.
note-arrange = Geser tombol biru.
setting-difficulty = Kesulitan
setting-easy = Mudah
setting-normal = Normal
setting-hard = Sulit
setting-speed = Kecepatan
setting-aim-assist = Bantuan bidik
setting-auto-fire = Tembak otomatis
setting-thoughts = Lihat pikiran musuh
setting-master = Semua suara
setting-effects = Efek
setting-music = Musik
setting-sound-signs = Tanda suara
setting-quality = Kualitas
setting-low = Rendah
setting-medium = Sedang
setting-high = Tinggi
setting-frame-cap = Batas fps
setting-frames = { $count } fps
setting-no-cap = Bebas
setting-overlay = Info performa
setting-full-screen = Layar penuh
setting-text-size = Ukuran teks
setting-shake = Guncang layar
setting-less-flashing = Kurangi kilatan
setting-less-motion = Kurangi gerak
setting-sensitivity = Kepekaan
setting-dead-zone = Zona mati
setting-stick-size = Ukuran stik
setting-button-size = Ukuran tombol
setting-stick-side = Bidik dengan
setting-left-thumb = Jempol kiri
setting-right-thumb = Jempol kanan
setting-vibration = Getaran
setting-arrange = Pindahkan tombol
setting-swap-sticks = Tukar stik
setting-system-language = Ikut sistem
setting-reset = Reset
setting-done = Selesai
setting-press = tekan…
command-up = Atas
command-left = Kiri
command-down = Bawah
command-right = Kanan
command-fire = Tembak
command-reload = Isi ulang
command-next-weapon = Senjata maju
command-previous-weapon = Senjata balik
command-snap-shot = Tembak cepat
command-sneak = Mengendap
command-dash = Melesat
command-throw = Lempar

save-restored =
    Berkas { $file ->
        [settings] setelan
       *[progress] progres
    } rusak, jadi salinan sebelumnya telah dimuat.
save-reset =
    Berkas { $file ->
        [settings] setelan
       *[progress] progres
    } tak terbaca. Berkas itu tetap disimpan, dan yang baru dibuat.
save-newer =
    Berkas { $file ->
        [settings] setelan
       *[progress] progres
    } berasal dari versi yang lebih baru. Isinya utuh; perbarui gim untuk memakainya lagi.
save-locked =
    Berkas { $file ->
        [settings] setelan
       *[progress] progres
    } tak bisa dibuka ({ $cause }). Isinya utuh, dan tak ada yang disimpan ke sana sampai gim dimulai ulang.
save-failed =
    Gagal menyimpan { $file ->
        [settings] setelan
       *[progress] progres
    }: { $cause }. Simpanan sebelumnya tetap aman.
save-disk-full = penyimpanan perangkat ini penuh
save-read-only = gim tak diizinkan menulis ke foldernya

credits-game =
    Breakwater adalah perangkat lunak bebas, berlisensi MIT atau Apache 2.0, sesuai pilihanmu.

    Kode, model, suara, dan musiknya dibuat khusus. Gim ini luring dan tak mengumpulkan data apa pun.
credits-sources =
    Dibuat dengan Rust, mesin Bevy, mesin fisika Rapier, dan banyak pustaka bebas lain. Hurufnya Inter, karya Rasmus Andersson dan Inter Project Authors.

    AI-nya mengikuti publikasi Leszczynski, Hammond, Klein, Darken, dan Perkins.
credits-translations =
    Terjemahan dibuat oleh model bahasa, dan belum ditinjau siapa pun.

    Untuk memperbaikinya, sunting berkasnya di assets/data/locales dalam kode sumber. Lihat CONTRIBUTING.md.
credits-licences = Pustaka dan lisensi
