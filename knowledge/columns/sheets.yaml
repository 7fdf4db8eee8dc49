# The headers and words of FMEAs and parts lists. Model-written. ../columns.yaml describes the format.

tables:
  fmea: # An FMEA, or either of the RCM II worksheets. The columns of Y and N are named by the rule set.
    item_id: {holds: text, names: [item id, item tag, tag, tag no, tag number]}
    function_id: {holds: text, names: [f, function id, function no, function ref, no fungsi]}
    failure_id: {holds: text, names: [ff, functional failure id, functional failure no, failure id]}
    mode_id:
      holds: text
      names: [fm, failure mode id, failure mode no, mode id, information reference, reference, ref, rcm ref]
    item:
      holds: name
      names:
        [component, components, komponen, composant, componente, maintainable item, item, item/function,
         part, process step]
    subitem: {holds: name, names: [subcomponent, subkomponen, subitem, subpart, part]}
    machine: {holds: name, names: [equipment, machine, asset, mesin, peralatan, aset, assembly, item]}
    subsystem: {holds: name, names: [subsystem, subsistem, subunit]}
    system: {holds: name, names: [system, sistem]}
    function:
      holds: text
      names:
        [function, functions, function description, item function, process function, fungsi, fonction,
         funktion, funcion]
    failure:
      holds: text
      names:
        [functional failure, functional failures, function failure, loss of function, kegagalan fungsi,
         kegagalan fungsional]
    mode:
      holds: text
      names:
        [failure mode, failure modes, potential failure mode, potential failure modes,
         failure mode description, mode of failure, mode kegagalan, modus kegagalan, moda kegagalan,
         bentuk kegagalan, jenis kegagalan, jenis kerusakan, mode de defaillance, modo de falla, mode,
         failure, failure description, fault, kegagalan]
    cause:
      holds: text
      names:
        [cause, causes, failure cause, failure causes, cause of failure, causes of failure, potential cause,
         potential causes, potential cause of failure, potential causes of failure,
         potential cause/mechanism of failure, potential causes/mechanisms of failure, possible cause,
         possible causes, root cause, failure mechanism, mechanism, penyebab, penyebab kegagalan,
         penyebab kerusakan]
    effect:
      holds: text
      names:
        [failure effect, failure effects, effect, effects, effect of failure, effects of failure,
         potential effect, potential effects, potential effect of failure, potential effects of failure,
         potential failure effect, potential failure effects, local effect, local effects, efek,
         efek kegagalan, dampak, dampak kegagalan, akibat, akibat kegagalan, effet]
    end_effect:
      holds: text
      names: [end effect, end effects, global effect, global effects, system effect, final effect]
    severity:
      holds: amount
      names:
        [severity, sev, s, severity rating, severity score, severity rank, keparahan, tingkat keparahan,
         gravite, consequence, consequence score, impact]
    occurrence:
      holds: amount
      names:
        [occurrence, occurence, occurance, occurrance, occ, occur, o, occurrence rating, occurrence score,
         occurrence rank, kejadian, tingkat kejadian, frequency, frekuensi]
    detection:
      holds: amount
      names:
        [detection, det, detec, detect, d, detectability, detection rating, detection score, detection rank,
         deteksi, tingkat deteksi]
    likelihood: {holds: amount, names: [likelihood, likelihood score, l, kemungkinan, probability, prob, p]}
    rpn: {holds: amount, names: [rpn, risk priority number, initial rpn, nilai rpn, npr]}
    mttf:
      holds: amount
      names: [mttf, mean time to failure, mean life, mtbf, mean time between failures]
    mttr: {holds: amount, names: [mttr, mean time to repair]}
    pf_interval: {holds: amount, names: [p-f interval, p-f, interval p-f]}
    task_type:
      holds: text
      names:
        [task type, type of task, kind of task, task category, maintenance type, maintenance strategy,
         strategy, decision, jenis tugas, jenis perawatan, jenis pemeliharaan, kebijakan perawatan]
    task:
      holds: text
      names:
        [proposed task, proposed tasks, task, tasks, task description, maintenance task, recommended task,
         selected task, tugas, usulan tugas, tugas yang diusulkan, usulan perawatan, tindakan perawatan]
    interval:
      holds: text
      names:
        [interval, initial interval, task interval, maintenance interval, interval awal, interval perawatan,
         task frequency, frequency, frekuensi]
    unit: {like: log.unit}
    done_by:
      holds: text
      names:
        [done by, can be done by, trade, craft, performed by, dilakukan oleh, dapat dilakukan oleh,
         dikerjakan oleh, pelaksana]

  parts:
    id:
      holds: text
      names:
        [part id, part no, part number, part code, p/n, stock code, stock no, sku, material no,
         material number, material code, itemnum, item code, item number, par code, kode barang, kode part,
         kode material, nomor part, no part, id, code, kode]
    name:
      holds: name
      names:
        [part, spare part, spare parts, spare, suku cadang, material description, description, name, nama,
         nama barang, barang, par desc, component, komponen, item, material, deskripsi]
    price:
      holds: amount
      names:
        [unit price, price, price each, price per unit, unit cost, cost each, cost per unit, purchase price,
         moving price, standard price, avgcost, price/unit, cost/unit, cost, harga satuan, harga,
         harga per unit, harga/unit, harga beli]
    per: {holds: amount, beside: price, names: [per, price unit]} # SAP prices small parts by the hundred.
    lead_time:
      holds: amount
      names:
        [lead time, delivery time, planned deliv time, supplier lead time, delivery, waktu tunggu,
         waktu pengadaan, waktu pengiriman, lama pemesanan]
    turnaround: {holds: amount, names: [turnaround, turnaround time, repair turnaround]}
    unit: {like: log.unit}
    on_hand:
      holds: amount
      names:
        [on hand, stock on hand, qty on hand, quantity on hand, on hand qty, soh, in stock, qty in stock,
         current stock, stock, stock qty, unrestricted, curbal, balance, stok, stok saat ini, jumlah stok,
         persediaan]
    repairable: {holds: text, names: [repairable, rotable, dapat diperbaiki]}
    order_cost: {holds: amount, names: [order cost, ordering cost, biaya pesan, biaya pemesanan]}
    currency: {holds: text, names: [currency, crcy, mata uang]}

not_with:
  fmea: [new, revised, residual, after, final, target, resulting, action, actions]
  parts: [min, minimum, max, maximum, safety, total, supplier, vendor, manufacturer]

words:
  row_number: ["no", nr, num, number, row, line, s/n, sl no, item, item no, item number, id, nomor]
  reference: [f, ff, fm] # A rule set may give one of its own columns such a name too.
  sheet_filler: [rcm, ii, fmea, fmeca, information, info, decision, decisions, worksheet, sheet]
  after_action: [new, revised, residual, after, final, target, resulting]
  # Columns of scores that stand for severity, alone or with one of the words after them.
  aspect:
    [safety, health, health and safety, health safety, hse, people, environment, environmental, production,
     output, operation, operations, operational, quality, cost, costs, financial, economic, reputation, legal,
     keselamatan, kesehatan, lingkungan, produksi, operasi, kualitas, biaya]
  aspect_filler: [impact, consequence, consequences, effect, loss, score, rating, dampak, konsekuensi]
  id_beside_name: [material]
  in_days: [planned deliv time]
  pieces: [pc, pcs, piece, pieces, ea, each, unit, units, set, sets, buah]
  every: [every, each, per, once, a, setiap, tiap, sekali]

  # The kinds of task. These words give the kind even at the start of a longer sentence.
  on_condition:
    [scheduled on-condition, on-condition, condition-based, condition monitoring, condition-directed,
     predictive maintenance, perawatan berbasis kondisi, pemeliharaan berbasis kondisi, pemantauan kondisi]
  restoration:
    [scheduled restoration, scheduled overhaul, scheduled rework, restorasi terjadwal, pemulihan terjadwal,
     perbaikan terjadwal]
  discard: [scheduled discard, scheduled replacement, time-based replacement, penggantian terjadwal]
  failure_finding:
    [scheduled failure-finding, failure-finding, finding failure, penemuan kegagalan, pencarian kegagalan]
  combination: [combination of tasks, combination of task, kombinasi tugas]
  redesign: [redesign, compulsory redesign, design change, desain ulang, perancangan ulang, rancang ulang]
  no_maintenance:
    [no scheduled maintenance, no scheduled task, run to failure, run to fail, redesign may be desirable,
     redesign desirable, tanpa perawatan terjadwal, tidak ada perawatan terjadwal,
     tanpa pemeliharaan terjadwal, tidak ada pemeliharaan terjadwal]
  # These give the kind only if they stand alone, or before a colon or a dash.
  on_condition_alone: [cbm, oc, oct, soct, cd, pdm, predictive, prediktif]
  restoration_alone: [restoration, sr, srt, restorasi]
  discard_alone: [discard, sd, sdt]
  failure_finding_alone: [ff, fft, ffi]
  combination_alone: [combination, kombinasi]
  redesign_alone: [modification, one-off change, modifikasi]
  no_maintenance_alone: [nsm, rtf, no maintenance, breakdown maintenance]
