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
         penyebab kerusakan, sumber kegagalan]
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
      not_with: [order, ordering, holding, carrying, stockout, shortage, downtime, annual, extended, centre, center,
                 repair, shipping, freight, selling, stock, inventory]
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
    minimum:
      holds: amount
      names:
        [reorder point, reorder level, re-order point, rop, order point, minlevel, min stock, minimum stock,
         stock min, min qty, minimum qty, min quantity, minimum quantity, min level, minimum level,
         min stock level, minimum stock level, min on hand, min, minimum, stok minimum, stok min,
         titik pemesanan]
    maximum:
      holds: amount
      names:
        [maxlevel, max stock, maximum stock, stock max, max qty, maximum qty, max quantity, maximum quantity,
         max level, maximum level, max stock level, maximum stock level, max on hand, order up to, max,
         maximum, stok maksimum, stok maks]
    order_quantity:
      holds: amount
      beside: minimum
      not_with: [open]
      names: [reorder quantity, reorder qty, order quantity, order qty, orderqty, roq, eoq, fixed lot size]
    issues_per_year: # Other headers are known by the words under `issues`.
      {holds: amount, names: [issues per year, issue1yrago]}
    store:
      holds: name
      names:
        [store, storeroom, store room, warehouse, whse, storage location, stor loc, sloc, depot, location,
         plant, site, siteid, gudang, lokasi]
    on_hand:
      holds: amount
      not_with: [value, reserved, order, ordered, opening, initial, begin, beginning, start]
      names:
        [on hand, stock on hand, qty on hand, quantity on hand, on hand qty, soh, in stock, qty in stock,
         total stock, total on hand, current stock, stock, stock qty, stock quantity, stock level,
         unrestricted, curbal, balance, stok, stok saat ini, jumlah stok,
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
  # Headers of one letter, which are read as scores only beside the other scores.
  severity_letter: [s, g, b]
  occurrence_letter: [o, f, a, p]
  detection_letter: [d, e, "n"]
  notes_sheet:
    [notes, note, assumptions, legend, key, lookup, lookups, lists, scales, scale, criteria, ratings, rating,
     instructions, readme, guide, glossary, definitions, cover, example, catatan, keterangan]
  withdrawn: [obsolete, deleted, removed, cancelled, canceled, superseded, inactive, discontinued, void, dihapus]
  # A header with one of these words anywhere in it may have that role.
  mttf_cue: [mttf, mtbf, life, lifetime, lifespan]
  mttr_cue: [mttr]
  interval_cue: [interval, frequency, periodicity]
  id_cue: [code, id, sku, number, "no", nr, kode, codigo]
  price_cue: [price, cost, harga, precio, preco, prix, preis]
  lead_time_cue: [lead, leadtime, delivery]
  stock_cue: [stock, stok, soh, hand, onhand, inventory]
  not_on_hand:
    [out, outs, stockout, days, months, cover, age, turns, cost, price, code, "no", number, id, blocked, transit,
     reorder, target, required, recommended, average, avg, buffer]
  received: [stock in]
  stock_time:
    [end, ending, closing, current, previous, last, old, new, available, physical, book, counted, system, jan,
     feb, mar, apr, may, jun, jul, aug, sep, oct, nov, dec, january, february, march, april, june, july, august,
     september, october, november, december, q1, q2, q3, q4, week, month, year]
  # A header of past issues must also give their period.
  issues: [issues, issued, issue, usage, used, consumption, consumed, demand, withdrawals, pemakaian]
  not_issues: [value, cost, price, date, forecast, predicted, std, sd, deviation, max, unit, since]
  a_year: [year, years, yr, yrs, annual, annually, yearly, annum, pa, tahun, tahunan]
  a_month: [month, months, monthly, bulan, bulanan]
  a_week: [week, weekly]
  a_day: [day, daily]
  part_of_year: [q1, q2, q3, q4, h1, h2, jan, feb, mar, apr, may, jun, jul, aug, sep, oct, nov, dec]
  currency_code:
    [usd, eur, gbp, inr, idr, aud, cad, nzd, sgd, myr, jpy, cny, chf, sek, nok, dkk, pln, zar, brl, mxn, clp,
     aed, sar, thb, php, krw]
  id_beside_name: [material]
  last_resort: [material] # It is the name only if no column holds a description.
  in_days: [planned deliv time, Planlieferzeit]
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
