# The column headers and the words in cells that the table reader knows. Model-written, from English
# and Indonesian usage and the exports of SAP PM, IBM Maximo and Infor EAM.
# Letter case, accents, spaces and punctuation are ignored, and so is a unit after a header.
# The files in columns/ and then those in languages/ have the same format, and add to these lists.

# The roles in each kind of table. Roles get their columns in this order. If several columns fit
# a role, the one whose name is listed first is used.
#   holds:  what most cells must look like: name, text, amount, date, moment (a date or an amount),
#           clock or unit
#   beside: another role that must have a column, or this role is not used
#   like:   a role of another table, whose names come before this role's own
#   not_with: words that stop a longer header from being matched by its words, as in 'Target start'
tables:
  log:
    start:
      holds: date
      names:
        [malfunct start, malfunction start, malfunction start date, faildate, failed date, failure date,
         date of failure, date failed, failed at, failed on, failure start, breakdown date, breakdown start,
         downtime start, down from, stopped, stopped at, tanggal kerusakan, tgl kerusakan, waktu kerusakan,
         tanggal rusak, mulai rusak, mulai kerusakan, tanggal gangguan, tanggal kegagalan, failure time,
         start, start date, date start, start time, start datetime, started, started at, from, mulai,
         tanggal mulai, tgl mulai, waktu mulai, reportdate, report date, reported date, date reported,
         reported, evt reported, actual start, actual start date, actstart, evt start, repair start,
         mulai perbaikan, basic start date, bas start date, bsc start date, date, datetime, timestamp,
         event date, tanggal, tgl, tanggal kejadian, notif date, notification date, created on,
         opened, raised, occurred, date opened, date raised, began, begin, created, requested]
    end:
      holds: date
      names:
        [malfunct end, malfunction end, malfunction end date, failure end, breakdown end, downtime end,
         repair end, end of repair, repaired, repaired at, repaired on, date repaired, restored, restored at,
         restarted, back in service, end, end date, date end, end time, end datetime, ended, finish,
         finish date, finish time, finished, to, selesai, tanggal selesai, tgl selesai, waktu selesai,
         selesai perbaikan, tanggal selesai perbaikan, actual finish, actual finish date, actfinish,
         evt completed, completed, date completed, completion date, closed, resolved, fixed, date closed]
    actual_start: # When the work began, if `start` is the date of the request or of the failure.
      holds: date
      beside: start
      names:
        [actual start, actual start date, actstart, act start, evt start, work start, work started,
         date started, repair start, mulai perbaikan, start, start date, start time, started, started at,
         mulai, tanggal mulai, tgl mulai, waktu mulai]
    actual_start_time:
      holds: clock
      beside: actual_start
      names: [actual start time, act start time]
    start_time:
      holds: clock
      beside: start
      names:
        [start malfn t, malfunction start, malfunction start time, start time, time start, failure time,
         start, from, jam mulai, waktu mulai, mulai, jam kerusakan, waktu kerusakan, time, jam, waktu, pukul]
    end_time:
      holds: clock
      beside: start
      names:
        [malfunction end, malfunction end time, end time, time end, finish time, end, finish, to,
         jam selesai, waktu selesai, selesai]
    time: # A table with this column is a table of times, even if it has dates.
      holds: amount
      names:
        [time to failure, times to failure, ttf, time between failures, time between failure,
         times between failures, tbf, hours to failure, days to failure, hours between failures,
         days between failures, life, lives, lifetime, age at failure, time to event, state end time,
         time to f or s, waktu antar kerusakan, selang waktu kerusakan, interval kerusakan,
         waktu antar kegagalan, umur pakai]
    meter:
      holds: amount
      names:
        [hour meter, hourmeter, hour meter reading, meter, meter reading, meter hours, hours meter, hm, smu,
         smr, service meter, service meter units, engine hours, machine hours, odometer, odometer reading,
         counter reading, hour counter, angka meter]
    downtime: {like: times.repair, names: [duration, durasi]}
    unit:
      holds: unit
      names: [unit, units, time unit, uom, satuan]
    machine:
      holds: name
      names:
        [machine, mesin, equipment id, equipment, assetnum, asset, evt object, peralatan, alat, aset,
         functional loc, functional location, unit, vehicle, serial, tag, location]
    component:
      holds: name
      names:
        [component, components, komponen, objpartcodetext, object part, major system, subsystem, part,
         spare part, suku cadang, item, comp, failure mode, mode, mode kegagalan, jenis kerusakan, damage code,
         failurecode, failure class, problemcode, evt failure, system, collection, group]
    kind:
      holds: text
      names:
        [kind of work, type of work, worktype, maintenance type, type of maintenance, order type,
         work order type, wo type, notifictn type, notification type, evt jobtype, job type, pm type,
         event type, jenis pekerjaan, jenis perawatan, jenis pemeliharaan, kind]
    status:
      holds: text
      names:
        [status, state, f or s, state f or s, f/s, censored, is censored, right censored, censor, censoring,
         cens, suspended, suspension, suspensions, failed, outcome, wo status, evt status, kondisi,
         work order status, order status, system status]
    cost:
      holds: amount
      names:
        [total act costs, total actual costs, acttotalcost, total cost, actual cost, cost, costs,
         repair cost, total biaya, biaya, biaya perbaikan]
    labour_cost:
      holds: amount
      names: [evt labtotal, actlabcost, labour cost, labor cost, biaya tenaga kerja]
    parts_cost:
      holds: amount
      names: [evt mattotal, actmatcost, parts cost, material cost, biaya material]
    description: # It is read only for --match.
      holds: text
      names:
        [description, short text, short description, work order description, wo description, evt desc,
         problem description, failure description, fault description, work description, summary, text,
         long text, work done, details, comments, comment, remarks, notes, deskripsi, uraian, keterangan]
    # These are read only if --column names them, or by the words of a split date.
    mode: {holds: name}
    order: {holds: name}
    year: {holds: amount}
    month: {holds: text}
    day: {holds: amount}

  times:
    time_from: # The last age at which a unit was seen sound.
      holds: amount
      names:
        [time from, last inspected, last inspection, last inspection time, previous inspection, last checked,
         last check, last ok, last good, last seen ok, last seen good, last seen working, last seen sound,
         last known good, interval start, start of interval, lower, lower bound, lower limit, left, from,
         age from, hours from, inspeksi terakhir]
    entry: # The age at which a unit came under watch.
      holds: amount
      names:
        [entry, entry age, entry time, age at entry, hours at entry, age at start, start age, initial age,
         age at start of observation, age when records began, truncation, truncation time, left truncation,
         truncated at, umur awal]
    installed:
      holds: moment
      names:
        [installed, install date, installation date, installation, install, date in, in date, fitted, fit date,
         mounted, put in service, in service date, in service, commissioned, hours in, hours on, date on,
         tanggal pasang, tanggal pemasangan, dipasang]
    removed:
      holds: moment
      beside: installed
      names:
        [removed, removal date, removal, date out, out date, replaced, replacement date, out of service,
         retired, dismantled, hours out, hours off, date off, tanggal lepas, tanggal penggantian, dilepas,
         failure date, date of failure, date failed, failed date, failed on, failed, tanggal kerusakan]
    meter: {like: log.meter}
    time:
      like: log.time
      names:
        [time failed, found failed, exit, exit age, exit time, age at exit, event time, failure time, failure times, operating hours, operating time, running hours, running time,
         run time, run hours, uptime, age, umur, jam operasi, waktu operasi, time, times, t, waktu,
         duration, durasi, hours, jam, days, hari, weeks, months, years, minutes, cycles, km]
    repair:
      holds: amount
      names:
        [breakdown dur, breakdown duration, evt downtimehrs, downtime, total downtime, hours down,
         time down, outage, outage duration, time to repair, times to repair, ttr, repair time,
         repair times, repair duration, repair, repairs, waktu perbaikan, lama perbaikan,
         durasi perbaikan, lama kerusakan, waktu henti]
    date: {like: log.start}
    count:
      holds: amount
      names:
        [count, number in state, number of units, frequency, freq, quantity, qty, failures,
         number of failures, no of failures, failure count, failure frequency, breakdowns,
         number of breakdowns, occurrences, jumlah kerusakan, frekuensi kerusakan, jumlah kegagalan,
         jumlah gangguan, jumlah, frekuensi, no of units, number of items, no of items, number of parts,
         no of parts, unit count, item count, jumlah unit, banyaknya, units, n]
    unit: {like: log.unit}
    machine: {like: log.machine}
    mode:
      holds: name
      names:
        [failure mode, failure modes, mode, mode of failure, mode kegagalan, jenis kerusakan, failure cause,
         cause of failure, failure type, failure mechanism]
    component: {like: log.component}
    kind: {like: log.kind}
    status: {like: log.status, names: [reason for removal, removal reason, removal type]}
    description: {like: log.description}
    year: {like: log.year}
    month: {like: log.month}
    day: {like: log.day}

# In each kind of table, a header that has one of these words is not matched by its other words.
not_with:
  log: &not_what_happened
    [planned, scheduled, sched, target, targ, estimated, est, expected, predicted, due, next, last, previous,
     prior, since, mean, average, avg, max, min, parent, updated, modified, changed, purchase, warranty,
     labour, labor, man, response, waiting, rencana]
  times: *not_what_happened

# Each header here is ignored if the table also has one of the headers listed after it. In Maximo,
# Downtime is a yes or no, and Duration is only an estimate.
traps:
  downtime: &maximo [wonum, assetnum, faildate, failed date, reportdate, actstart, actfinish, failure class]
  duration: *maximo

words:
  blank:
    [na, n/a, n.a., n/d, s/d, k.a., "#n/a", nan, nat, "null", none, nil, "-", "--", "---", "–", "—", "?", (blank)]
  total:
    [total, totals, grand total, subtotal, sum, average, avg, mean, mtbf, mttf, mttr, median, max, maximum,
     min, minimum, std dev, std deviation, st dev, standard deviation, std error, standard error, variance,
     sample size, skewness, kurtosis, jumlah, rata-rata, rata2, rerata, maks, maksimum, standar deviasi,
     simpangan baku, variansi]
  # These can also be names, so they mark a statistic only next to a row with a word from `total`.
  statistic:
    [sd, std, var, sigma, "n", count, range, mode, modus, cv, highest, lowest, longest, shortest, shape,
     scale, beta, eta]
  # These are ignored in the header of a column of names: 'Equipment No.' is 'Equipment'.
  filler: [name, id, "no", nr, num, number, code, description, desc, nama, kode, nomor, failed, rusak]
  # A longer header is matched by its main words, which end before the first of these.
  connecting:
    [of, to, for, in, "on", at, by, per, with, from, and, or, that, which, causing, needing, under, yang, dan,
     untuk, pada]
  # These are ignored inside a header. The languages list them.
  article: [the]
  # A header that begins with one of these describes a thing, and does not name it.
  leading: [type, kind, class, make, model]
  # Beside no column of machines, these name the machines: 'Pump ID'.
  machine_kind:
    [pump, compressor, turbine, engine, generator, truck, bus, locomotive, aircraft, crane, conveyor, chiller,
     boiler, press, robot, excavator, loader, device, bomba, camión, caminhão, pompe, pumpe]
  times_a: [x, times, time, kali] # As in '3 times a year'.
  # These names say too little to be matched as a part of a longer header.
  whole_header_only:
    [to, from, unit, units, location, group, system, collection, item, mode, part, kind, state, failed, serial,
     tag, id, code, kode, name, nama, description, reference, ref, per, impact, life, repair, repairs, hours,
     jam, days, hari, weeks, months, years, minutes, cycles, km, failure, fault, stock, balance, decision,
     suspended, suspension, suspensions, censored, outcome, left, lower, entry, exit, comp, text, meter]
  # These are as often cells as headers, so they do not show which row is the header.
  also_a_cell:
    [closed, comp, fixed, resolved, opened, raised, created, requested, installed, removed, replaced, retired,
     left, lower]
  # A column with one of these headers gets a role only if no other column can.
  last_resort: [location, group, collection, comments, comment, remarks, notes, keterangan]
  # These count as a part of a longer header only if no other word of it is known: 'Date closed' is an end.
  weak: [date, datetime, timestamp, time, times, tanggal, tgl, waktu, duration]
  # Headers with several meanings. They are not trusted if the cells suggest another meaning.
  vague: [duration, durasi, failure time, "n", units]
  # Over whole numbers, a `counting` header suggests a number of units, and `not_counting` does not.
  counting: [count, counts, qty, quantity, amount, units, items, pieces, pcs, freq, frequency, weight, jumlah]
  not_counting:
    [id, code, serial, "no", nr, number, line, shift, priority, severity, class, level, group, batch, site,
     plant, position, mode, type, week, month, year, rank, order, kode, nomor]
  # If a title has only these words before a unit, it applies to every column: 'All times are in days'.
  every_time:
    [all, the, time, times, duration, durations, values, figures, data, are, is, given, shown, measured, note,
     unit, units, of, semua, waktu, satuan]
  event: [event, events, occurrence, arrival]
  between: [between, tbf, antar, selang, entre, zwischen]
  infinite: [inf, infinity, infinite]
  upper_end: [upper, right, to, end, found, failed, next, current]
  removal: [removed, removal, out, "off", replaced, replacement, retired, dismantled, lepas, dilepas, penggantian]
  distance: [odometer, mileage, distance]
  # A header with one of these words holds a measurement, and not a life.
  measured:
    [thickness, wear, depth, crack, clearance, vibration, degradation, erosion, corrosion, elongation, tread,
     backlash, runout, ketebalan, keausan, getaran]
  # These name what failed if they hold a few names that repeat, and not free text or yes and no.
  what_failed: [failure, failures, fault, problem, defect, failure type, fault type, fault code, breakdown]
  place: [site, siteid, plant, area, line, factory, facility, farm, depot, pabrik]
  # Headers over the numbers of work orders, without 'No.' or 'ID'.
  order_number:
    [wo, work order, wonum, order, job, ticket, notification, evt, incident, ot, orden, orden de trabajo, os,
     ordem, ordem de serviço, bt, bon de travail, Auftrag, Meldung]
  # One machine may have the same component in several of these.
  position: [position, pos, side, axle, wheel, cylinder, slot, bay, posisi, posición, posição, lado, côté, Seite]
  # The groups in such a column say more about a failure, and are no kinds of work or statuses.
  describing:
    [cause, causes, mode, problem, symptom, damage, defect, fault, effect, remedy, description, desc, text,
     comment, comments, note, notes, remarks, location, manufacturer, vendor, supplier, contractor, model, part,
     system, subsystem, penyebab, keterangan, causa, descripción, descrição, Ursache, Kurztext, Beschreibung]
  # The groups in such a column are no machines or components.
  never_splits:
    [shift, crew, technician, operator, mechanic, fitter, engineer, by, user, supervisor, planner, team, trade,
     craft, priority, severity, criticality, urgency, weekday, day, week, month, quarter, year, currency, uom,
     cost, price, qty, quantity, status, teknisi, regu, prioritas]
  # The parts of a date that is split over several columns.
  year: [year, yr, yyyy, tahun]
  month: [month, mon, mm, bulan]
  day: [day, dd, hari, tanggal, tgl]
  hour: [hour, hh, jam]
  minute: [minute, menit]
  within_date: [of, at, pukul]
  # In a header, these are more often words than units of time. In brackets they are units.
  seldom_a_unit: [tag, an, std, j, a, sem]
  # With several files, their names may say what their rows are.
  failure_file: [failures, breakdowns, faults, repairs, stoppages, trips]
  planned_file: [maint, maintenance, replacements, replacement, services, overhauls, changes, renewals, perawatan]
  # A name given to --match is a component if it is one of these, although it is also a kind of work.
  also_a_system: [lubrication, cleaning, pelumasan]
  # These are not listed among the commonest words of descriptions.
  everyday: [the, and, for, with, not, was, has, from, are, due, this, that, off, out, dan, yang, pada, untuk]
  cumulative: [cumulative, cum, accumulated, meter, odometer, kumulatif]
  suspended: [suspended, suspension, suspensions, censored, survived, survivors, unfailed, tersensor]
  page: [page, halaman, hal]
  before_unit: [in, dalam, operating, running, calendar, clock]
  not_time: [km, kilometres, kilometers, miles, cycles, starts, revolutions, tonnes, tons, siklus]

  failure:
    [f, fail, failed, failure, fault, broken, breakdown, brkd, bd, corrective, corrective maintenance, cm, em,
     emergency, unplanned, not planned, unscheduled, reactive, repair, rusak, kerusakan, gagal, korektif,
     perbaikan, down]
  planned:
    [preventive, preventative, preventive maintenance, preventive replacement, pm, planned, scheduled,
     planned maintenance, planned replacement, scheduled replacement, overhaul, preventif, terencana, proactive, suspensions,
     terjadwal, pencegahan, s, suspended, suspension, censored, right censored]
  # A suspension in a table of times. In a log, such a row does not renew the component.
  running:
    [c, running, still running, working, operating, in service, survived, ok, not failed, no failure,
     unfailed, good, pass, passed, intact, serviceable, alive, still working, still in service, berjalan,
     jalan, beroperasi, baik, tersensor, up]
  other_work:
    [inspection, inspect, inspected, insp, recalibration, calibration, cal, lubrication, cleaning, predictive,
     pdm, condition monitoring, inspeksi, kalibrasi, pelumasan, changeover, product change, setup,
     material shortage, no material, waiting for material, no operator, no orders, lunch, lunch break,
     operator break, shift change, meeting, training, no fault found, nff, false alarm]
  # These are ignored next to the words above: 'Annual inspection' is 'Inspection'.
  work_filler:
    [service, servicing, change, changeout, replacement, renewal, removal, maintenance, work, job, task,
     order, stop, routine, periodic, annual, yearly, quarterly, monthly, weekly, daily, perawatan,
     pemeliharaan, penggantian, rutin, berkala]
  # If a column has one of these, its other words may mean 'not failed'. 'Broken' is not listed, because
  # it may stand next to another kind of failure, such as 'Worn'.
  plain_failure: [f, fail, failed, failure, breakdown, corrective, cm, unplanned, unscheduled, rusak, gagal]
  status_header: [status, state, result, condition, outcome, event, removal, disposition, hasil, keadaan]

  # A work order's status.
  # SAP: NCMP is 'not completed', DLFL and DLT mark a deletion. Maximo and Infor: CAN, CANC and REJ.
  cancelled:
    [cancelled, canceled, cancel, can, canc, cncl, rejected, rej, rjct, ncmp, dlfl, dlt, deleted, void, voided,
     duplicate, withdrawn, declined, abandoned, not required, not needed, raised in error, batal, dibatalkan,
     ditolak]
  status_word: [status, state, stage]
  denial: [not, belum, tidak]
  done:
    [comp, complete, completed, close, closed, done, finished, histedit, teco, cnf, clsd, noco, resolved, fixed,
     executed, selesai, ditutup]
  not_done:
    [wappr, appr, wsch, wmatl, wpcond, inprg, crtd, rel, open, new, draft, created, requested, approved,
     released, planned, scheduled, pending, waiting, awaiting, backlog, due, overdue, deferred, postponed,
     skipped, missed, on hold, in progress, incomplete, init, osno, nopr, queued, assigned,
     reopened, terbuka, menunggu, ditunda, dijadwalkan]
  # Headers for the date on which work was requested or due, and for the date on which it was finished.
  asked_for:
    [reportdate, report date, reported date, date reported, reported, evt reported, basic start date,
     bas start date, bsc start date, notif date, notification date, created on, raised, raised date, raised on,
     raised at, date raised, opened, opened date, opened on, opened at, date opened, open date, created,
     created date, created at, date created, creation date, requested, request date, requested date,
     date requested, reported on, reported at]
  really_finished:
    [actual finish, actual finish date, actfinish, evt completed, completed, date completed, completion date]

  "yes": ["1", "yes", "y", "true", x, ya]
  "no": ["0", "no", "n", "false", tidak]
  # Headers over a column of yes and no.
  yes_is_failure: [failed, failure, is failure, event, observed, breakdown, corrective, unplanned, rusak]
  failure_noun: [failure, failed, breakdown, fault]
  before_failure: [machine, equipment, asset, unit, component, part, is, has, was]
  yes_is_planned:
    [preventive, is preventive, preventif, planned, scheduled, pm, censored, is censored, right censored,
     suspended, suspension, suspensions, running, still running]
  yes_is_unclear: [censor, censoring, cens] # Statistics packages disagree on which of 0 and 1 is a failure.

months:
  - [january, jan, januari]
  - [february, feb, februari, pebruari, peb]
  - [march, mar, maret, mrt]
  - [april, apr]
  - [may, mei]
  - [june, jun, juni]
  - [july, jul, juli]
  - [august, aug, agustus, agu, agt, ags, agust]
  - [september, sep, sept]
  - [october, oct, oktober, okt]
  - [november, nov, nopember, nop]
  - [december, dec, desember, des]

# Units of time that a table may use, beside those of a study file.
units:
  second: [s, sec, secs, second, seconds, detik]

# Words for how often work is done. 'Biweekly' and 'bimonthly' are not listed, because each has two meanings.
periods:
  2 weeks: [fortnightly, fortnight]
  3 months: [quarterly, quarter, triwulan, triwulanan]
  6 months: [half-yearly, semi-annual, semi-annually, six-monthly, semester]
  2 years: [biennial, biennially]
  hour: [hourly]
  day: [daily, harian, sehari]
  week: [weekly, mingguan, seminggu]
  month: [monthly, bulanan, sebulan]
  year: [yearly, annual, annually, tahunan, setahun]

numerals:
  "1": [one]
  "2": [twice, two, dua]
  "3": [thrice, three, tiga]
  "4": [four, empat]
  "6": [six]
