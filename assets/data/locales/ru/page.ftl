# Model-made and unreviewed. CONTRIBUTING.md says how to correct it.

page-loading = Загрузка
page-turn-phone = Поверни телефон горизонтально.
page-reload = Обновить
page-open-game = Открыть игру
page-copy-report = Скопируй отчёт:
page-files-too-large = Файлы уровня — не больше { $megabytes } МБ в сумме.
page-no-webgl = Для Breakwater нужен WebGL 2, а в этом браузере его нет или он отключён.
page-graphics-lost = Браузер отключил игре графику. Твой прогресс сохранён.
page-not-loaded = Не удалось загрузить игру: { $cause }.
page-bad-address = В адресе указано то, что нельзя запустить: { $cause }.
page-stopped = В игре сбой. Прогресс сохранён. Обнови страницу, чтобы получить отчёт.
