# Model-made and unreviewed. CONTRIBUTING.md says how to correct it.

menu-back = Назад
menu-ok = ОК
menu-close = Закрыть
menu-start = Старт
menu-continue = Дальше
menu-resume = Играть
menu-restart = Заново
menu-main = В меню
menu-settings = Настройки
menu-paused = Пауза
menu-page = Стр.
menu-page-of = { $page } из { $count }
menu-notice = Внимание
menu-best = Рекорд { $best }
menu-score = Счёт { $score }
menu-percent = { $number }%

title-motto = Верни себе берег.
title-campaign = Кампания
title-expedition = Поход
title-modes = Режимы
title-credits = Об игре
title-quit = Выход
crash-title = В прошлый раз был сбой
crash-nothing-sent = Ничего не отправлено.
crash-copy = Копировать отчёт
crash-copied = Готово
crash-cannot-run = Breakwater не запускается: { $cause }.

mission-number = Миссия { $number }
mission-all-won = Берег снова твой.
mission-extra-weapon = Доп. оружие
mission-no-weapon = Нет
mission-throw = Бросок
mission-usual-throw = Штатный
mission-next-unlock = Звёзды и медали: { $count }. За { $needed } получишь: { $item }.
mission-all-unlocked = Звёзды и медали: { $count }. Открыто всё.
mode-mission = Миссия
mode-survival = Оборона
mode-survival-point = Волны без конца
mode-rescue = Спасение
mode-rescue-point = Выведи людей
mode-duel = Дуэль
mode-duel-point = 1 на 1
mode-team = Команды
mode-team-point = 5 на 5
mode-race = Гонка
mode-race-point = Катера
mode-won-of = Побед: { $won }/{ $played }

own-card = Свои
own-title = Свои уровни
own-unreadable = Не читается
own-reading = Чтение…
own-open = Открыть файл
own-how-in-browser = Любая модель .glb, .gltf или .obj — уровень. Выбери её вместе с текстурами и файлом .ron, если он есть. В сеть ничего не уходит.
own-how-on-desktop = Любой файл .glb, .gltf, .obj или .ron — уровень. Перетащи его в это окно или положи в папку
own-wrong-kind = { $file }: нужен файл .ron, .obj, .gltf или .glb

expedition-new = Новый поход
expedition-new-point = Неведомый берег
expedition-today = Поход дня
expedition-today-point = Один на всех
expedition-hours-left = Ещё { $hours } ч
expedition-code = Код друга
expedition-code-point = Те же этапы
expedition-about = Три этапа, одна жизнь. Ты копишь перки, они учатся.
expedition-farthest = Рекорд этапов: { $count }.
expedition-under-way = Поход, этап { $number }
expedition-give-up = Сдаться
expedition-end-question = Закончить поход?
expedition-end-note = Пройденные этапы всё равно пойдут в зачёт рекорда.
expedition-keep = Оставить
expedition-end = Закончить
expedition-leave = Отложить
expedition-choose-perk = Выбери перк
expedition-every-perk = У тебя все перки
expedition-next-stage = Новый этап
expedition-stage-won = Этап { $number } пройден
expedition-won = Поход пройден
expedition-stages-won =
    { $count ->
        [one] { $count } этап позади
        [few] { $count } этапа позади
       *[other] { $count } этапов позади
    }
expedition-go-on-question = Домой или дальше? Будет только труднее.
expedition-come-home = Домой
expedition-go-on = Дальше
expedition-people-lost = Уцелело слишком мало людей
expedition-best = Твой рекорд!
expedition-best-today = Твой рекорд дня!
expedition-lost = Этап { $number }: провал
expedition-home =
    { $count ->
        [one] Дома после { $count } этапа
       *[other] Дома после { $count } этапов
    }
expedition-again = Те же этапы
expedition-its-code = Код { $code }
expedition-perks = Твои перки: { $list }
expedition-more-perks = и ещё { $count }
expedition-answers = Их ответы: { $list }
expedition-other-version = Поход начат в другой версии игры, с другими этапами. Счёт и перки сохранятся, а сам он продолжится с новым кодом.
code-erase = Стереть
code-where = Код похода виден на паузе и в самом конце.
code-malformed =
    { $count ->
        [one] В коде { $count } цифра.
        [few] В коде { $count } цифры.
       *[other] В коде { $count } цифр.
    }
code-mistyped = Это не код. Проверь все цифры.
code-newer = Этот код из более новой версии. Обнови игру, чтобы сыграть.
code-older = Этот код из старой версии игры: этапы там были другими.

result-skip = Далее
result-finale = Берег свободен
result-mission-won = Миссия пройдена
result-mission-lost = Провал миссии
result-won = Победа
result-lost = Поражение
result-draw = Ничья
result-overrun = Разгром
result-unlocked = Открыто: { $list }
result-next-mission = Новая миссия
result-play-again = Ещё раз
result-try-again = Ещё раз
result-checkpoint = С чекпойнта
result-time = Время { $time }
result-time-and-par = Время { $time } (цель { $par })
result-destroyed = Разбито { $count }
result-deaths = Смертей { $count }
result-new-best = Рекорд!
result-rescued = Спасено: { $safe }, нужно было: { $needed }
result-you-and-red = Ты { $ours }, красные { $theirs }
result-blue-and-red = Синие { $ours }, красные { $theirs }
result-race = { $place } из { $count }, за { $time }
result-race-unfinished = Гонка кончилась до твоего финиша

death-killer =
    { $kind ->
        [rusher] Краб
        [gunner] Стрелок
        [dodger] Ловкач
        [heavy] Громила
        [stalker] Лазутчик
        [bot] Соперник
       *[other] Робот
    }
death-flanked = { $killer } обошёл тебя и выстрелил с фланга.
death-ambushed = { $killer } ждал тебя в засаде.
death-struck-from-behind = { $killer } напал со спины.
death-lunge = { $killer } сделал выпад. Встал на дыбы — делай рывок.
death-shot-from-behind = { $killer } выстрелил в спину.
death-face-to-face = { $killer } победил лицом к лицу.
death-covering-fire = Тебя накрыл их огонь прикрытия.
death-crossfire = Без укрытия, а врагов вокруг — { $count }.
death-dredger = Драга тебя услышала. Крадись — и она не заметит.
death-warden = Смотритель поймал тебя лучом. Что сзади, он не слышит.
death-crane = На тебя упал груз с крана.
death-barrel = Рядом взорвалась бочка.
death-own-blast = Тебя накрыл твой же взрыв.
death-grenade = Тебя выкуривали гранатой. Надо было уйти.
death-rocket = Тебя настигла ракета. Помог бы рывок.
death-fall = Падение.
death-stray-shot = Выстрел пережил своего стрелка.

task-left = Ещё { $count }
task-seconds = { $seconds } с
task-safe-of = Спасено { $safe }/{ $count }
task-rescue = Выведи людей в убежище
task-safe-and-left = Спасено { $safe }, ещё { $left }
task-survive = Выживи
task-rest = Отдышись
task-wave = Волна { $wave }
task-wave-coming = Идёт волна { $wave }
task-first-to =
    { $count ->
        [one] До { $count } фрага
       *[other] До { $count } фрагов
    }
task-next-kill = Решающий фраг
task-score = { $ours }:{ $theirs }, { $time }
task-ready = Старт: { $seconds }
task-lap = Круг { $lap } из { $laps }
task-place = Место { $place } из { $count }
task-march = Иди к цели
task-metres = Ещё { $metres } м
hud-checkpoint = Чекпойнт. { $task }
hud-rescued = Ещё один спасён
hud-reloading = Перезарядка
hud-ghost = Думают, что ты здесь
hud-performance =
    кадр { $frame } мс
    ИИ { $ai } мс
    вызовов: { $calls }
    полигонов: { $triangles }
    сцена { $size }
item-red-key = Красный ключ ▲
item-blue-key = Синий ключ ●
item-yellow-key = Жёлтый ключ ■
item-power-core = Энергоядро
board-score = Счёт
board-safe = Спасено
board-to-go = Ждут
board-you = ● Ты
board-blue = ● Синие
board-red = ▲ Красные
board-time-left = Время
board-time = Время
board-of = из { $count }
board-ordinal = { $place }-е
banner-go = Вперёд!
banner-stage = Этап { $number }
banner-teams = Синие и красные
banner-rescue = Спаси хотя бы { $needed } из { $count }
boss-dredger = Драга
boss-dredger-point = Слепа, но слышит всё
boss-warden = Смотритель
boss-warden-point = Глух, видит только в луче
boss-commander = Командир
boss-phase = { $phase } из { $count }

control-drag-left = тяни слева
control-drag-right = тяни справа
control-tap-left = нажми или тяни слева
control-tap-right = нажми или тяни справа
control-tap-gun = нажми на него
control-half-way = стик наполовину
control-tap-dash = нажми »
control-drag-throw = тяни от синей кнопки броска
control-left-stick = левый стик
control-right-stick = правый стик
control-mouse = наведи и щёлкни
control-wheel-or = колесо или { $key }
control-hold = держи { $key }
control-right-button-or = ПКМ или { $key }
key-space = Пробел
key-shift = Shift
key-control = Ctrl
key-enter = Enter

tab-game = Игра
tab-sound = Звук
tab-picture = Графика
tab-comfort = Комфорт
tab-sticks = Стики
tab-touch = Сенсор
tab-keys = Клавиши
tab-gamepad = Геймпад
tab-language = Язык
note-game = Сложность изменится со следующего боя.
note-sound = Значки у края экрана — шаги, выстрелы и голоса.
note-picture = Низкое качество и 30 к/с берегут батарею.
note-sticks = Для экрана и геймпада. Если стик уводит, увеличь мёртвую зону.
note-touch = Стик появляется там, куда ставишь палец.
note-keys = Мышь — прицел, огонь и бросок. Колесо меняет оружие.
note-gamepad = Выбери действие и нажми новую кнопку. Start — отмена.
note-arrange = Двигай синие кнопки.
setting-difficulty = Сложность
setting-easy = Легко
setting-normal = Средне
setting-hard = Трудно
setting-speed = Темп игры
setting-aim-assist = Автоприцел
setting-auto-fire = Автоогонь
setting-thoughts = Мысли роботов
setting-master = Громкость
setting-effects = Эффекты
setting-music = Музыка
setting-sound-signs = Значки звуков
setting-quality = Качество
setting-low = Низкое
setting-medium = Среднее
setting-high = Высокое
setting-frame-cap = Лимит кадров
setting-frames = { $count } к/с
setting-no-cap = Нет
setting-overlay = Счётчики кадра
setting-full-screen = Весь экран
setting-text-size = Размер текста
setting-shake = Тряска экрана
setting-less-flashing = Меньше вспышек
setting-less-motion = Меньше движения
setting-sensitivity = Чуткость
setting-dead-zone = Мёртвая зона
setting-stick-size = Размер стиков
setting-button-size = Размер кнопок
setting-stick-side = Прицел
setting-left-thumb = Слева
setting-right-thumb = Справа
setting-vibration = Вибрация
setting-arrange = Сдвинуть кнопки
setting-swap-sticks = Поменять стики
setting-system-language = Как в системе
setting-reset = Сброс
setting-done = Готово
setting-press = нажми…
command-up = Вверх
command-left = Влево
command-down = Вниз
command-right = Вправо
command-fire = Огонь
command-reload = Зарядить
command-next-weapon = След. оружие
command-previous-weapon = Пред. оружие
command-snap-shot = Навскидку
command-sneak = Красться
command-dash = Рывок
command-throw = Бросок

save-restored =
    Файл { $file ->
        [settings] настроек
       *[progress] прогресса
    } повреждён, загружена предыдущая копия.
save-reset =
    Файл { $file ->
        [settings] настроек
       *[progress] прогресса
    } не читается. Он не удалён, но создан новый.
save-newer =
    Файл { $file ->
        [settings] настроек
       *[progress] прогресса
    } — из более новой версии. Он не тронут; обнови игру, чтобы открыть его.
save-locked =
    Файл { $file ->
        [settings] настроек
       *[progress] прогресса
    } не открылся ({ $cause }). Он не тронут, и до перезапуска игры в него ничего не запишется.
save-failed =
    { $file ->
        [settings] Настройки не сохранены
       *[progress] Прогресс не сохранён
    }: { $cause }. Прежние данные целы.
save-disk-full = на устройстве нет места
save-read-only = игре запрещена запись в её папку

credits-game =
    Breakwater — свободная программа под лицензией MIT или Apache 2.0, на твой выбор.

    Код, модели, звуки и музыка созданы для неё. Она работает без сети и не собирает данных.
credits-sources =
    В основе — Rust, движок Bevy, физика Rapier и много других свободных библиотек. Шрифт Inter: Rasmus Andersson и Inter Project Authors.

    ИИ следует публикациям Leszczynski, Hammond, Klein, Darken и Perkins.
credits-translations =
    Переводы сделала языковая модель, и их никто не проверял.

    Исправить их можно в исходниках игры, в assets/data/locales. Подробности — в CONTRIBUTING.md.
credits-licences = Библиотеки и лицензии
