# Spanish headers and words of failure histories. Model-written. ../columns.yaml describes the format.
# Words such as 'de' and 'la' may stand anywhere in a header, so the names leave them out.

tables:
  log:
    start:
      names:
        [fecha falla, fecha fallo, fecha avería, inicio avería, inicio falla, fecha parada, inicio parada,
         fecha paro, inicio paro, fecha inicio, fecha hora inicio, hora inicio, inicio, desde, fecha aviso,
         fecha reporte, fecha solicitud, fecha creación, fecha apertura, fecha, fecha hora]
    end:
      names:
        [fin avería, fin falla, fin parada, fin paro, fecha fin, fecha hora fin, hora fin, fecha final,
         fecha finalización, fecha término, fecha reparación, fin, término, hasta, fin real, fecha cierre, cierre]
    actual_start: {names: [inicio real, fecha inicio real, inicio reparación, fecha inicio, fecha ejecución]}
    start_time: {names: [hora inicio, hora inicial, hora falla, hora parada, hora]}
    end_time: {names: [hora fin, hora final, hora término]}
    time:
      names:
        [tiempo entre fallas, tiempo entre fallos, tiempo entre averías, tiempo hasta falla, tiempo hasta fallo,
         horas hasta falla, horas hasta fallo, horas entre fallas, días entre fallas, tef, vida, vida útil]
    meter: {names: [horómetro, lectura horómetro, cuentahoras, odómetro, contador horas, kilometraje]}
    downtime: {names: [duración]}
    unit: {names: [unidad, unidad tiempo]}
    machine: {names: [máquina, equipo, activo, ubicación técnica, vehículo]}
    component: {names: [componente, pieza, repuesto, elemento, subsistema, modo falla, modo fallo, sistema]}
    kind:
      names:
        [tipo mantenimiento, tipo mtto, tipo trabajo, tipo orden, tipo ot, clase orden, clase aviso,
         tipo intervención, tipo parada]
    status: {names: [estado, estatus, estado orden, estado ot, status sistema, situación]}
    cost: {names: [costo total, coste total, costo real, costo, coste, costos, costes, importe]}
    labour_cost: {names: [costo mano obra, coste mano obra]}
    parts_cost: {names: [costo repuestos, coste repuestos, costo materiales, coste materiales]}
    description: {names: [descripción, texto breve, descripción falla, trabajo realizado, detalle, observaciones]}
  times:
    time_from: {names: [última inspección, última revisión, desde]}
    entry: {names: [edad inicial, edad entrada]}
    installed: {names: [fecha instalación, fecha montaje, instalación, instalado, montaje]}
    removed: {names: [fecha retiro, fecha retirada, fecha desmontaje, fecha cambio, retirado, fecha falla]}
    time: {names: [tiempo falla, tiempo fallo, horas operación, horas funcionamiento, edad, tiempo, horas, días]}
    repair:
      names:
        [tiempo reparación, horas reparación, tiempo parada, horas parada, tiempo paro, horas paro, duración parada,
         tiempo inactividad, tiempo muerto, tiempo fuera servicio, tpr]
    count: {names: [número fallas, número fallos, número averías, cantidad, frecuencia, fallas, fallos, averías]}
    mode: {names: [modo falla, modo fallo, tipo falla, tipo fallo]}
    status: {names: [censurado, motivo retiro]}

not_with:
  log: &not_what_happened [programada, programado, prevista, previsto, planificada, estimado, próximo, último]
  times: *not_what_happened

words:
  article: [de, del, la, el, los, las, "y"]
  leading: [tipo, clase, marca, modelo, centro]
  total: [suma, promedio, media, máximo, mínimo, desviación estándar, total general]
  filler: [nombre, código, número, descripción, afectado, afectada]
  connecting: [de, del, en, por, para, con]
  whole_header_only: [desde, hasta, vida, horas, días, sistema, elemento, unidad, fallas, fallos]
  weak: [fecha, hora, tiempo, duración]
  last_resort: [observaciones]
  vague: [duración]
  cumulative: [acumulado, acumulada, acumuladas, acumulados]
  before_unit: [en]
  not_time: [kilómetros, ciclos, toneladas, arranques]
  distance: [odómetro, kilometraje]
  removal: [retiro, retirada, retirado, desmontaje, cambio]
  measured: [espesor, desgaste, vibración, holgura, profundidad]
  what_failed: [falla, fallo, avería, problema, defecto, tipo falla, tipo fallo, tipo avería]
  place: [planta, sitio, área, línea]
  never_splits: [turno, técnico, operador, operario, responsable, mecánico, prioridad, criticidad, semana, mes]
  year: [año]
  month: [mes]
  day: [día]
  hour: [hora]
  minute: [minuto]
  within_date: [de, del, a, las]
  everyday: [del, los, las, con, por, para, una, que]
  failure:
    [correctivo, correctiva, avería, falla, fallo, falló, fallado, averiado, roto, emergencia, reparación,
     no programado, no programada, no planificado, no planificada, imprevisto]
  plain_failure: [correctivo, correctiva, avería, falla, fallo, no programado, no planificado]
  planned:
    [preventivo, preventiva, programado, programada, planificado, planificada, suspensión, suspendido, censurado]
  running: [funcionando, en funcionamiento, operativo, en servicio, sin falla, sin fallo]
  other_work: [inspección, predictivo, predictiva, lubricación, engrase, limpieza, calibración, mejora,
    cambio de formato, falta de material]
  work_filler: [mantenimiento, mtto, mant, cambio, reemplazo, sustitución, orden, trabajo, parada, de]
  failure_file: [fallas, fallos, averías, correctivos]
  planned_file: [mantenimiento, mantenimientos, cambios, reemplazos, preventivos]
  status_word: [estado, estatus, situación]
  denial: ["no", sin]
  cancelled:
    [cancelado, cancelada, anulado, anulada, rechazado, rechazada, eliminado, eliminada, duplicado, duplicada,
     neje, ptbo]
  done:
    [cerrado, cerrada, completado, completada, finalizado, finalizada, terminado, terminada, realizado, realizada,
     ejecutado, ejecutada, resuelto, resuelta, ctec, cerr]
  not_done:
    [abierto, abierta, pendiente, en curso, en proceso, en espera, aprobado, aprobada, programado, programada,
     planificado, planificada, aplazado, aplazada, vencido, vencida, abie, lib]
  asked_for: [fecha aviso, fecha reporte, fecha solicitud, fecha creación, fecha apertura]
  really_finished: [fin real, fecha cierre]
  "yes": [sí, verdadero]
  "no": [falso]
  yes_is_failure: [falla, fallo, falló, avería]
  yes_is_planned: [preventivo, programado, censurado]
  every: [cada, por, al]
  times_a: [vez, veces]

months:
  - [enero, ene]
  - [febrero]
  - [marzo]
  - [abril, abr]
  - [mayo]
  - [junio]
  - [julio]
  - [agosto, ago]
  - [septiembre, setiembre, set]
  - [octubre]
  - [noviembre]
  - [diciembre, dic]

units:
  second: [segundo, segundos, seg]
  minute: [minuto, minutos]
  hour: [hora, horas, hs]
  day: [día, días]
  week: [semana, semanas, sem]
  month: [mes, meses]
  year: [año, años]

periods:
  15 days: [quincenal]
  2 months: [bimestral]
  3 months: [trimestral, trimestre]
  4 months: [cuatrimestral]
  6 months: [semestral, semestre]
  2 years: [bienal]
  day: [diario, diaria, diariamente]
  week: [semanal, semanalmente]
  month: [mensual, mensualmente]
  year: [anual, anualmente]

numerals: {"1": [una, un], "2": [dos], "3": [tres], "4": [cuatro], "6": [seis]}
