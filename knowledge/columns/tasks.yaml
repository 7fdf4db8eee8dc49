# The headers and words of lists of preventive tasks. Model-written, and not checked by native speakers.
# Within a list the languages are English, Indonesian, Spanish, Portuguese, French and German.
# ../columns.yaml describes the format.

tables:
  tasks:
    id:
      holds: text
      names:
        [task id, task no, task number, task code, task ref, pm no, pm number, pm id, pm code, pm ref, pmnum,
         ppm no, maintenance plan, mntplan, warpl, plan no, plan number, plan id, plan code, job no, job number,
         routine no, no tugas, codigo de tarea, codigo da tarefa, wartungsplan, id, ref, reference, "no", nr,
         number, item no, s/n, sl no, nomor, numero]
    tag:
      holds: text
      names:
        [tag, tag no, tag number, asset tag, equipment tag, asset no, asset number, asset num, assetnum,
         asset id, asset code, equipment no, equipment number, equipment id, equipment code, equnr, machine no,
         machine id, machine code, plant no, kode mesin, kode aset,
         codigo de equipo, codigo do equipamento, repere, equipmentnummer]
    item:
      holds: text
      names:
        [equipment, equipment name, equipment description, asset, asset name, asset description, machine,
         machine name, item, mesin, nama mesin, peralatan, aset, equipo, maquina, activo, equipamento, ativo,
         equipement, materiel, anlage, maschine, description of technical object, functional location,
         functional loc, tplnr, technischer platz]
    component:
      holds: name
      names:
        [component, part, subassembly, komponen, bagian, componente, parte, pieza, peca, organe, composant,
         bauteil, komponente, baugruppe]
    text:
      holds: text
      names:
        [task description, task text, task, tasks, task name, maintenance task, pm task, activity, activities,
         maintenance activity, work to do, work to be done, work description, job description, operation,
         operation short text, pm description, pm name, plan description, instruction, instructions, action,
         procedure, job, tugas, kegiatan, pekerjaan, uraian pekerjaan, actividad, actividades, tarea, tareas,
         trabajo a realizar, atividade, tarefa, servico, tache, intervention, tatigkeit, aufgabe,
         wartungsarbeit, massnahme, title, description, short text, text, name, uraian, deskripsi, descripcion,
         descricao, libelle, beschreibung]
    interval:
      holds: text
      names:
        [frequency, freq, interval, periodicity, how often, every, cycle, zykl1, recurrence, schedule, period,
         frekuensi, periode, jadwal, frecuencia, periodicidad, intervalo, periodo, frequencia, periodicidade,
         frequence, periodicite, intervall, häufigkeit, turnus, zyklus]
    unit:
      holds: text
      beside: interval
      names:
        [frequnit, freq unit, freq units, frequency unit, frequency units, frequency type, interval unit,
         cycle unit, zeieh, recurrence type, period, time unit, unit, units, uom, satuan, unidad, unidade, unite,
         einheit]
    work: # The hours of all the people together.
      holds: amount
      names:
        [man hours, manhours, man hrs, labour hours, labor hours, labour hrs, labor hrs, work hours, work, arbei,
         jam orang, horas hombre, hh, homem hora, charge, arbeit, aufwand]
    duration:
      holds: amount
      names:
        [duration, task duration, estimated duration, est duration, estimated hours, est hours, est hrs,
         estimated time, est time, time required, standard time, std time, jpduration, time, hours, hrs, minutes,
         mins, min, durasi, waktu, duracion, tiempo, tiempo estimado, horas, minutos, duracao, tempo, duree,
         temps, dauer, zeit]
    time_unit: {holds: unit} # That of `work` or `duration`. It is found by standing next to them.
    people:
      holds: number
      names:
        [people, persons, men, crew size, no of people, number of people, no of men, manpower, headcount, anzzl,
         jumlah orang, personas, pessoas, effectif, personen]
    cost:
      holds: amount
      names: [cost, task cost, cost each, cost per task, estimated cost, biaya, costo, coste, custo, cout, kosten]
      not_with: [annual, year, yearly, parts, material, labour, labor]
    trade:
      holds: text
      names:
        [trade, craft, done by, performed by, skill, discipline, work center, work centre, main work center,
         arbpl, crew, responsible, responsibility, who, resource, assigned to, pelaksana, especialidad,
         responsable, ejecutor, especialidade, responsavel, executante, metier, intervenant, gewerk, zuständig]
    kind:
      holds: text
      names:
        [kind, kind of task, task type, type of task, task kind, activity type, maintenance type, strategy, type,
         jenis, jenis tugas, tipo, tipo de tarea, art]
    covers:
      holds: text
      names:
        [covers, prevents, failure mode, failure modes, failure prevented, mode kegagalan, modo de falla,
         modo de falha, mode de defaillance, fehlerart]
    required_by:
      holds: text
      names:
        [required by, mandated by, statutory, legal requirement, legal, regulatory, regulation, mandatory,
         compliance, wajib, requisito legal, obligatorio, obrigatorio, reglementaire, gesetzlich, vorschrift]
    note:
      holds: text
      names:
        [note, notes, remarks, remark, comments, comment, keterangan, catatan, observaciones, observacoes,
         remarques, bemerkung, bemerkungen]

not_with:
  tasks: [last, next, due, previous, actual, annual, yearly, total]

# A frequency of one letter. S is not listed: it stands for a shift, a week or half a year.
period_codes:
  1 day: [d]
  1 week: [w, wk]
  1 month: [m, mo, mon, mth]
  3 months: [q, qtr]
  1 year: [a, "y", yr]

# The verbs that suggest a kind of task. A word also counts with the endings -s, -ed and -ing.
task_verbs:
  discard:
    [replace, replacement, change, changeout, renew, renewal, exchange, swap, discard, ganti, mengganti,
     penggantian, cambiar, cambio, reemplazar, reemplazo, sustituir, sustitución, trocar, troca, substituir,
     substituição, remplacer, remplacement, changer, ersetzen, wechseln, tauschen, austauschen, erneuern]
  restoration:
    [overhaul, rebuild, restore, restoration, recondition, refurbish, rewind, reline, regrind, repaint, descale,
     strip, rekondisi, reacondicionar, reconstruir, recondicionar, reformar, rénover, überholen, überholung]
  failure_finding:
    [test, prove, proof, exercise, simulate, calibrate, calibration, uji, menguji, pengujian, kalibrasi, probar,
     prueba, calibrar, testar, teste, tester, essayer, essai, étalonner, testen, funktionsprüfung, kalibrieren]
  on_condition:
    [inspect, inspection, check, measure, measurement, monitor, examine, examination, look, listen, read, record,
     sample, analyse, analyze, analysis, gauge, compare, survey, verify, thermography, thermal, periksa,
     memeriksa, pemeriksaan, cek, inspeksi, ukur, inspeccionar, inspección, revisar, revisión, verificar,
     verificación, comprobar, medir, medición, inspecionar, inspeção, vérifier, contrôler, contrôle, inspecter,
     mesurer, prüfen, kontrollieren, kontrolle, messen, sichtprüfung]
  servicing:
    [grease, regrease, lubricate, lubrication, lube, clean, wash, sweep, flush, drain, adjust, tighten,
     retighten, tension, top, refill, lumasi, pelumasan, bersihkan, pembersihan, kencangkan, lubricar,
     lubricación, engrasar, engrase, limpiar, limpieza, ajustar, ajuste, apretar, lubrificar, lubrificação,
     limpar, limpeza, graisser, graissage, lubrifier, nettoyer, nettoyage, régler, schmieren, abschmieren,
     reinigen, nachziehen]

words:
  # With a number after it, such a header is one of a plan's steps: 'Instruction 3'.
  step: [instruction, step, task, operation, activity, langkah, paso, instruccion, passo, etape, schritt]
  # Under these headers a bare number is usually days.
  usually_days: [freq]
  # A replacement with one of these words depends on what is found.
  conditional: [if, necessary, needed, jika, bila, necesario, necessário, nécessaire, bedarf]
  # These say how a thing fails, and not which thing it is.
  damage:
    [wear, worn, leak, leakage, crack, damage, fail, failure, loose, corrosion, corrode, break, broken, block,
     blockage, stick, noise, aus, bocor, desgaste, fuga, vazamento, usure, fuite, verschleiß]
  # These tell one failure mode from another no better than 'the' does.
  says_nothing:
    [a, an, of, to, in, "on", at, by, as, is, it, its, or, if, up, all, any, each, every, take, condition, sign,
     general, visual, visually, necessary, needed, required, de, el, la, en, do, da, du, le, di]
  and: [and, or, dan, "y", e, et, und]
  # A task with one of these words may be required by a law, an insurer or a warranty.
  compulsory:
    [statutory, legal, law, regulatory, regulation, regulations, mandatory, insurance, insurer, warranty, loler,
     pssr, puwer, osha, nfpa, reglamentaria, reglamentario, réglementaire, gesetzlich, tüv, dguv]
