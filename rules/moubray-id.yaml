# Diagram keputusan RCM II dalam bahasa Indonesia. Hanya kata-katanya yang berbeda dari `moubray`.
# Terjemahan ini ditulis oleh model bahasa dan belum diperiksa oleh penutur asli.
#
# `moubray` in Indonesian: only the words differ. The translation is model-written, and no native speaker
# has checked it.
format: 1
name: moubray-id
version: 1
title: Diagram keputusan RCM II (bahasa Indonesia)
extends: moubray

words:
  yes: [ya, iya]
  no: [tidak, t]
  unsure: [ragu, tidak yakin, tidak tahu]

consequences:
  hidden: Tersembunyi
  safety: Keselamatan
  environmental: Lingkungan
  operational: Operasional
  non_operational: Non-operasional

tasks:
  on_condition: Pemeriksaan kondisi terjadwal
  restoration: Pemulihan terjadwal
  discard: Penggantian terjadwal
  failure_finding: Pencarian kegagalan terjadwal
  combination: Kombinasi tugas
  redesign: Wajib dirancang ulang
  no_maintenance: Tanpa perawatan terjadwal

criteria:
  warning-sign:
    ask: Adakah tanda yang jelas bahwa kegagalan ini akan terjadi?
    help: Contohnya getaran, panas, bunyi, serpihan logam dalam oli, retak, atau dinding yang menipis.
  steady-warning:
    ask: Apakah waktu dari tanda itu sampai kegagalan (interval P-F) cukup konsisten?
    help: Jika bervariasi, pakai yang terpendek. Tanda yang bisa berarti sehari atau setahun tidak berguna.
  checks-practical:
    ask: Dapatkah pemeriksaan dilakukan dengan selang yang lebih pendek daripada interval P-F?
    help: Peringatan enam minggu cocok untuk pemeriksaan tiap tiga minggu. Sepuluh menit terlalu singkat.
  time-to-act:
    ask: Apakah waktu yang tersisa setelah pemeriksaan cukup untuk bertindak?
    help: >-
      Hitung waktu untuk menyiapkan suku cadang, tenaga, dan penghentian mesin. Tandanya bisa muncul tepat
      setelah pemeriksaan.
  wears-out:
    ask: Apakah peluang kegagalan ini meningkat pada umur yang diketahui?
    help: >-
      Aus, korosi, dan kelelahan sering begitu. Elektronik dan kebanyakan bantalan gagal pada umur berapa
      pun.
  most-survive:
    ask: Apakah sebagian besar unit mencapai umur itu?
    help: Jika banyak liner pecah dini akibat benturan, penggantian pada batas aus hanya sedikit menolong.
  all-survive:
    ask: Apakah semua unit mencapai umur itu?
    help: >-
      Bila ada bahaya, sebagian besar saja tidak cukup. Batas umur tali derek harus sebelum kegagalan
      terawal.
  restores:
    ask: Apakah pekerjaan itu memulihkan ketahanan awal komponen terhadap kegagalan ini?
    help: Melapis ulang corong memulihkannya. Membersihkan dan mengecat poros yang sudah lelah tidak.
  testable:
    ask: Dapatkah seluruh fungsi pelindung diuji?
    help: Uji dari sensor sampai tindakan akhirnya. Uji lampu hanya membuktikan lampunya, bukan sistem trip.
  test-harmless:
    ask: Dapatkah pengujian dilakukan tanpa menambah risiko?
    help: >-
      Uji yang membuat trip tertinggal dalam keadaan bypass, atau perlu tekanan lebih, bisa justru
      merugikan.
  test-practical:
    ask: Apakah pengujian itu praktis dilakukan sesering yang diperlukan?
    help: Uji bulanan tidak praktis jika perlu penghentian pabrik yang hanya terjadi dua tahun sekali.
  each-feasible:
    ask: Adakah dua tugas atau lebih yang masing-masing dapat dilakukan dan mencegah sebagian kegagalan ini?
    help: Uji retak menemukan sebagian besar cacat pada kait, dan batas umur menyingkirkan yang terlewat.
  multiple-failure-tolerable:
    ask: Apakah tugas itu menurunkan risiko kegagalan ganda sampai tingkat yang dapat ditoleransi?
    help: >-
      Pelindung harus cukup andal sehingga sangat jarang gagal tepat pada saat dibutuhkan. Jika kegagalan
      ganda hanya merugikan uang, tugas ini harus lebih murah daripada kerugian yang dicegahnya.
  risk-tolerable:
    ask: Apakah cara ini menurunkan risiko kegagalan sampai tingkat yang dapat ditoleransi?
    help: Bandingkan sisa risikonya dengan batas yang ditetapkan pabrik. Biaya bukan alasan di sini.
  cheaper-than-losses:
    ask: >-
      Dalam jangka panjang, apakah tugas itu lebih murah daripada kerugian produksi dan perbaikan yang
      dicegah?
    help: Pemeriksaan 6 juta setahun sepadan jika mencegah penghentian senilai 200 juta tiap lima tahun.
  cheaper-than-repairs:
    ask: Dalam jangka panjang, apakah tugas itu lebih murah daripada perbaikan yang dicegah?
    help: Pemeriksaan 6 juta setahun tidak sepadan jika hanya menghemat perbaikan 9 juta tiap lima tahun.

questions:
  H:
    ask: Apakah operator akan menyadari kegagalan ini, bila terjadi sendiri, dalam pekerjaan normal?
    help: >-
      Nilailah seolah-olah saat ini tidak ada tugas perawatan. Anggap tidak ada kegagalan lain dan tidak ada
      yang sedang menguji. Pompa utama yang berhenti akan disadari karena alirannya berhenti. Pompa cadangan
      yang macet tidak, sampai pompa utama ikut gagal.
    why: Kegagalan tersembunyi tidak langsung berakibat, tetapi membuat pabrik tanpa pelindung.
  S:
    ask: Dapatkah kegagalan ini, atau kerusakan yang ditimbulkannya, melukai atau menewaskan orang?
    help: >-
      Nilailah seolah-olah saat ini tidak ada tugas perawatan. Pikirkan fungsi yang hilang dan cara gagalnya.
      Rem derek yang selip menjatuhkan beban; kopling yang pecah melontarkan logam.
    why: Bila orang dapat terluka, tugas dinilai dari risikonya, dan kegagalan tidak boleh dibiarkan terjadi.
  E:
    ask: Dapatkah kegagalan ini, atau kerusakan yang ditimbulkannya, melanggar aturan lingkungan?
    help: >-
      Nilailah seolah-olah saat ini tidak ada tugas perawatan. Perhitungkan undang-undang, izin, dan standar
      perusahaan. Kantong filter sobek yang membuat debu cerobong melampaui baku mutu adalah pelanggaran.
      Tetesan yang tertahan di dalam tanggul bukan.
    why: Pelanggaran diperlakukan seperti bahaya bagi orang, sehingga kegagalan tidak boleh dibiarkan terjadi.
  O:
    ask: Apakah kegagalan ini langsung merugikan produksi, mutu, layanan, atau biaya operasi?
    help: >-
      Nilailah seolah-olah saat ini tidak ada tugas perawatan. Lihat di luar biaya perbaikannya. Satu-satunya
      pompa umpan ketel menghentikan produksi bila gagal. Pompa yang digantikan cadangannya hanya menimbulkan
      biaya perbaikan.
    why: >-
      Ini menentukan apa yang harus dihemat oleh tugas, kerugian produksi dan perbaikan atau perbaikan saja.

  H1:
    ask: Apakah pemeriksaan kondisi layak secara teknis dan sepadan untuk dilakukan?
    help: >-
      Tugas ini mencari tanda bahwa kegagalan tersembunyi akan terjadi. Hambatan dalam aki cadangan naik
      berbulan-bulan sebelum aki itu tidak mampu lagi menghidupkan mesin. Jika kegagalan ganda hanya merugikan
      uang, tugas ini harus lebih murah daripada kerugian yang dicegahnya.
    why: Pemeriksaan didahulukan karena paling sedikit mengganggu dan memanfaatkan hampir seluruh umur unit.
  H2:
    ask: Apakah pemulihan terjadwal layak secara teknis dan sepadan untuk dilakukan?
    help: >-
      Komponen di-overhaul pada umur tertentu, apa pun kondisinya. Katup pengaman pada fluida kotor dibongkar
      dan dibersihkan sebelum endapan membuatnya macet. Jika kegagalan ganda hanya merugikan uang, tugas ini
      harus lebih murah daripada kerugian yang dicegahnya.
    why: Tanpa tanda peringatan, umur menjadi pedoman. Memulihkan biasanya lebih murah daripada mengganti.
  H3:
    ask: Apakah penggantian terjadwal layak secara teknis dan sepadan untuk dilakukan?
    help: >-
      Komponen diganti baru pada umur tertentu, apa pun kondisinya. Sel detektor gas diganti sebelum
      mengering. Jika kegagalan ganda hanya merugikan uang, tugas ini harus lebih murah daripada kerugian yang
      dicegahnya.
    why: Komponen yang aus dan tidak dapat dipulihkan masih dapat diganti pada waktunya.
  H4:
    ask: Apakah tugas pencarian kegagalan layak secara teknis dan sepadan untuk dilakukan?
    help: >-
      Tugas ini menguji apakah komponen sudah gagal. Pompa pemadam dihidupkan tiap minggu; permukaan cairan
      dinaikkan sampai sakelar batas atas bekerja. Jika kegagalan ganda hanya merugikan uang, tugas ini harus
      lebih murah daripada kerugian yang dicegahnya.
    why: Kegagalan tersembunyi yang tidak dapat dicegah masih dapat ditemukan sebelum pelindung dibutuhkan.
  H5:
    ask: Dapatkah kegagalan ganda membahayakan orang atau lingkungan?
    help: >-
      Anggap komponen ini sudah gagal, lalu yang dilindunginya ikut gagal. Katup pengaman yang macet dan
      tekanan lebih memecahkan bejana. Pompa cadangan dan pompa utama yang mati mungkin hanya menghentikan
      produksi.
    why: Tidak ada tugas yang mengatasi kegagalan ini, jadi akibatnya menentukan perlu tidaknya rancang ulang.

  S1:
    ask: Apakah pemeriksaan kondisi layak secara teknis dan sepadan untuk dilakukan?
    help: >-
      Tugas ini mencari tanda kegagalan cukup dini untuk mencegah bahayanya. Tebal pipa asam diukur, dan
      pipanya diganti jauh sebelum bocor.
    why: Pemeriksaan didahulukan karena paling sedikit mengganggu dan memanfaatkan hampir seluruh umur unit.
  S2:
    ask: Apakah pemulihan terjadwal layak secara teknis dan sepadan untuk dilakukan?
    help: >-
      Komponen di-overhaul sebelum ada satu unit pun yang gagal. Rem derek dilapis ulang jauh sebelum
      kampasnya mungkin habis.
    why: Tanpa tanda peringatan, umur menjadi pedoman. Memulihkan biasanya lebih murah daripada mengganti.
  S3:
    ask: Apakah penggantian terjadwal layak secara teknis dan sepadan untuk dilakukan?
    help: >-
      Komponen diganti baru sebelum ada satu unit pun yang gagal. Selang klorin dibuang pada batas umur
      amannya, sebaik apa pun tampaknya.
    why: Komponen yang aus dan tidak dapat dipulihkan masih dapat diganti pada waktunya.
  S4:
    ask: Apakah kombinasi tugas layak secara teknis dan sepadan untuk dilakukan?
    help: >-
      Tugas yang sendiri-sendiri tidak cukup mungkin cukup bila digabung. Tali derek diperiksa dari kawat
      yang putus, dan juga dibuang pada umur tertentu.
    why: Ini cara terakhir agar risiko dapat ditoleransi tanpa mengubah rancangan.

  O1:
    ask: Apakah pemeriksaan kondisi layak secara teknis dan sepadan untuk dilakukan?
    help: >-
      Tugas ini mencari tanda bahwa kegagalan akan terjadi. Dengan pengukuran getaran, bantalan kipas kiln
      dapat diganti pada penghentian terencana.
    why: Pemeriksaan didahulukan karena paling sedikit mengganggu dan memanfaatkan hampir seluruh umur unit.
  O2:
    ask: Apakah pemulihan terjadwal layak secara teknis dan sepadan untuk dilakukan?
    help: >-
      Komponen di-overhaul pada umur tertentu, apa pun kondisinya. Rol penggiling ditebalkan kembali dengan
      las setelah jam operasi tertentu.
    why: Tanpa tanda peringatan, umur menjadi pedoman. Memulihkan biasanya lebih murah daripada mengganti.
  O3:
    ask: Apakah penggantian terjadwal layak secara teknis dan sepadan untuk dilakukan?
    help: >-
      Komponen diganti baru pada umur tertentu, apa pun kondisinya. Diafragma pompa dosis diganti sebelum
      sobek karena lelah dan merusak produk.
    why: Ini tugas terakhir yang mungkin sepadan. Tanpanya, komponen diperbaiki setelah gagal.

  N1:
    ask: Apakah pemeriksaan kondisi layak secara teknis dan sepadan untuk dilakukan?
    help: >-
      Sepadan hanya jika perbaikan dini jauh lebih murah daripada yang terlambat. Pada pompa bercadangan,
      menemukan bantalan yang berisik menyelamatkan poros dan rumah pompa.
    why: Pemeriksaan didahulukan karena paling sedikit mengganggu dan memanfaatkan hampir seluruh umur unit.
  N2:
    ask: Apakah pemulihan terjadwal layak secara teknis dan sepadan untuk dilakukan?
    help: >-
      Sepadan hanya jika overhaul jauh lebih murah daripada perbaikan. Melapis ulang tangki cadangan pada
      waktunya menghindarkan penggantian pelat yang berkarat.
    why: Tanpa tanda peringatan, umur menjadi pedoman. Memulihkan biasanya lebih murah daripada mengganti.
  N3:
    ask: Apakah penggantian terjadwal layak secara teknis dan sepadan untuk dilakukan?
    help: >-
      Sepadan hanya jika kegagalannya merusak lebih dari komponen itu. Sabuk timing yang murah diganti pada
      waktunya karena bila putus akan merusak mesin.
    why: Ini tugas terakhir yang mungkin sepadan. Tanpanya, komponen diperbaiki setelah gagal.

# Aturan yang hanya memuat `because` hanya mengganti alasannya.
rules:
  - id: hidden
    because: Kegagalan ini tidak akan diketahui sampai ada kegagalan lain.
  - id: safety
    because: Kegagalan ini dapat mencederai orang.
  - id: environmental
    because: Kegagalan ini dapat melanggar aturan lingkungan.
  - id: operational
    because: Selain perlu diperbaiki, kegagalan ini mengganggu produksi, mutu, layanan, atau biaya operasi.
  - id: non-operational
    because: Satu-satunya biaya kegagalan ini adalah perbaikannya.
  - id: H1-yes
    because: Pemeriksaan menemukan tanda kegagalan lebih dini, sehingga pelindung bekerja saat dibutuhkan.
  - id: H2-yes
    because: Komponen di-overhaul sebelum aus, sehingga pelindung bekerja saat dibutuhkan.
  - id: H3-yes
    because: Komponen diganti sebelum aus, sehingga pelindung bekerja saat dibutuhkan.
  - id: H4-yes
    because: Uji berkala menemukan kegagalan tersembunyi cukup cepat, sehingga risikonya dapat ditoleransi.
  - id: H5-yes
    because: Tidak ada tugas yang sesuai, dan kegagalan ganda dapat membahayakan orang atau lingkungan.
  - id: H5-no
    because: >-
      Tidak ada tugas yang sesuai, dan kegagalan ganda hanya merugikan uang. Rancang ulang mungkin sepadan.
  - id: S1-yes
    because: Pemeriksaan membuat risikonya dapat ditoleransi.
  - id: S2-yes
    because: Overhaul membuat risikonya dapat ditoleransi.
  - id: S3-yes
    because: Penggantian membuat risikonya dapat ditoleransi.
  - id: S4-yes
    because: Gabungan tugas itu membuat risikonya dapat ditoleransi.
  - id: S4-no
    because: Tidak ada tugas yang membuat risikonya dapat ditoleransi.
  - id: O1-yes
    because: Pemeriksaan lebih murah daripada kehilangan produksi dan perbaikan yang dicegahnya.
  - id: O2-yes
    because: Overhaul lebih murah daripada kehilangan produksi dan perbaikan yang dicegahnya.
  - id: O3-yes
    because: Penggantian dini lebih murah daripada kehilangan produksi dan perbaikan yang dicegahnya.
  - id: O3-no
    because: >-
      Tidak ada tugas yang layak dan lebih murah daripada membiarkannya gagal. Rancang ulang mungkin sepadan.
  - id: N1-yes
    because: Pemeriksaan lebih murah daripada perbaikan yang dicegahnya.
  - id: N2-yes
    because: Overhaul lebih murah daripada perbaikan yang dicegahnya.
  - id: N3-yes
    because: Penggantian dini lebih murah daripada perbaikan yang dicegahnya.
  - id: N3-no
    because: >-
      Tidak ada tugas yang layak dan lebih murah daripada membiarkannya gagal. Rancang ulang mungkin sepadan.

tests:
  - name: Bantalan kipas dipantau
    answers: {H: ya, S: tidak, E: tidak, O: ya, O1: ya}
    expect: {consequence: operational, task: on_condition}
  - name: Kegagalan berbahaya tidak pernah dibiarkan
    answers: {H: ya, S: ya, S1: tidak, S2: tidak, S3: tidak, S4: tidak}
    expect: {consequence: safety, task: redesign}
  - name: Pompa cadangan diuji berkala
    answers: {H: tidak, H1: tidak, H2: tidak, H3: tidak, H4: ya}
    expect: {consequence: hidden, task: failure_finding}
