# What a data frame holds survives the journey.

odd_names <- c("1", "1.0", "NA", "-1", "@ann", "007", "NULL", "Zo\u00eb", 'say "a\\, b"', "--seed")

sent <- function(column) {
  file <- withr::local_tempfile()
  pairworth:::write_frame(list(x = column), file)
  sub('^\\{"x":(.*)\\}$', "\\1", readLines(file, encoding = "UTF-8"))
}

test_that("names stay as they are", {
  votes <- round_robin(odd_names)
  for (frame in list(round_robin(factor(odd_names)), tibble::as_tibble(votes), data.table::as.data.table(votes))) {
    expect_message(fitted <- fit(frame, model = "thurstone", method = "ml"), "keep_case = FALSE merges them")
    expect_true(identical(fitted$ranking$object, odd_names))
  }
  expect_true(all(sprintf("worth[%s]", odd_names) %in% names(fitted$draws)))
  for (place in 1:9) {
    row <- predict(fitted, odd_names[place], odd_names[place + 1])
    expect_true(identical(c(row$first, row$second), odd_names[place + 0:1]))
    expect_gt(row$p_first, 0.5)
  }
  expect_true(identical(predict(fitted, odd_names[-10], odd_names[-1])$first, odd_names[-10]))
  overview <- suppressMessages(read(votes))
  expect_setequal(overview$comparisons$first, odd_names[-10])
  expect_true(identical(read(data.frame(winner = "NA", loser = "b"))$won_all, "NA"))
})

test_that("each kind of column is spelled exactly", {
  expect_equal(sent(c(1e5, -0, 0.1, NA, NaN, -Inf)), c("100000", "0", "0.1", "null", "null", '"-inf"'))
  numbers <- c(0.1 + 0.2, pi, 1e-300, 2^53 + 2)
  expect_identical(vapply(sent(numbers), jsonlite::parse_json, 0, USE.NAMES = FALSE), numbers)
  expect_equal(sent(c(100000L, NA)), c("100000", "null"))
  expect_equal(sent(c(TRUE, NA, FALSE)), c("true", "null", "false"))
  expect_equal(sent(c("NA", NA, "a\nb")), c('"NA"', "null", '"a\\u000ab"'))
  expect_equal(sent(addNA(factor(c("9", NA, "NA"), exclude = NA))), c('"9"', "null", '"NA"'))
  expect_equal(sent(bit64::as.integer64(c(-1, -2, 0, NA))), c("-1", "-2", "0", "null"))
  expect_equal(sent(as.Date(c("2024-03-01", NA))), c('"2024-03-01"', "null"))
  expect_equal(sent(as.POSIXlt("2024-03-09 23:30", "Asia/Tokyo")), '"2024-03-09T23:30:00"')
  expect_equal(sent(scale(1:3)), c("-1", "0", "1"))
  expect_equal(sent(matrix(1:4, 2)), c("[1,3]", "[2,4]"))
  expect_equal(sent(I(list("a", NULL))), c('"a"', "null"))
  expect_equal(sent(list(c("a", "b"), "c", NA)), c('["a","b"]', '["c"]', "null"))
  expect_equal(sent(data.frame(a = 1:2, b = "c")), c('{"a":1,"b":"c"}', '{"a":2,"b":"c"}'))
})

test_that("a list column is read as nested JSON is", {
  votes <- round_robin(c("a", "b"))
  votes$meta <- list(list(topic = "x"), list(topic = "y"), list(topic = "x"))
  expect_equal(read(votes, where = c(meta.topic = "x"))$data$comparisons, 2)
})

test_that("text in another encoding is converted or refused", {
  latin <- iconv("Zo\u00eb", "UTF-8", "latin1")
  expect_setequal(read(round_robin(c(latin, "b")))$objects$object, c("Zo\u00eb", "b"))
  expect_refusal(read(round_robin(c(`Encoding<-`(latin, "bytes"), "b"))), "'Zo<eb>' is in an unknown encoding")
})

test_that("accents survive the C locale", {
  script <- start_r(LC_ALL = "C", {
    name <- rawToChar(as.raw(c(0x5a, 0x6f, 0xc3, 0xab)))
    fitted <- fit(data.frame(winner = c(name, "b"), loser = c("b", name)), model = "thurstone", method = "ml")
    folder <- file.path(tempdir(), name)
    save_fit(fitted, folder)
    cat(utf8ToInt(predict(load_fit(folder), name, "b")$first), dir.exists(folder))
  })
  expect_equal(script$read_all_output(), "90 111 235 TRUE")
})

test_that("a missing name is refused by its row, and a missing outcome is no answer", {
  votes <- round_robin(c(1e5, 2, 3))[rep(1:9, 20), ]
  votes$second[5] <- NA
  expect_refusal(fit(votes), "the data frame, row 5")
  fitted <- suppressMessages(fit(stats::na.omit(votes)))
  expect_equal(fitted$ranking$object, c("100000", "2", "3"))
  expect_equal(predict(fitted, 1e5, 2L)$first, "100000")
  votes$outcome[1] <- NA
  expect_equal(suppressMessages(read(votes[-5, ]))$data$skipped, 1)
})

test_that("long ids keep their digits", {
  ids <- c("4611686018427387904", "4611686018427387905")
  fitted <- fit(round_robin(bit64::as.integer64(ids)), model = "thurstone", method = "ml")
  expect_equal(fitted$ranking$object, ids)
  expect_equal(predict(fitted, bit64::as.integer64(ids))$first, ids[1])
})

test_that("a date is the day of its place", {
  votes <- round_robin(c("a", "b"))
  votes$date <- as.POSIXct(c("2024-03-01 00:00", "2024-03-02 12:00", "2024-03-09 23:30"), "America/Los_Angeles")
  fitted <- fit(votes, model = "thurstone", active_since = as.Date("2024-03-05"))
  expect_equal(fitted$ranking$last_date, as.Date(rep("2024-03-09", 2)))
})

test_that("a matrix and a table may have their names as row names", {
  wins <- function(data) with(read(data)$objects, wins[order(object)])
  square <- matrix(c(0, 1, 9, 0), 2, dimnames = list(c("a", "b"), c("a", "b")))
  expect_equal(wins(square), c(9, 1))
  expect_equal(wins(as.data.frame(square)), c(9, 1))
  expect_equal(wins(table(c("a", "a", "b"), c("b", "c", "c"))), c(2, 1, 0))
  expect_refusal(read(unname(square)), "Give it dimnames")
  slopes <- sub("over: object", "covariates: [size]", gsub("worth", "slope", model("thurstone")))
  votes <- round_robin(c("a", "b", "c"))
  fitted <- function(objects) fit(votes, objects = objects, model = slopes, method = "ml")$parameters
  expected <- fitted(data.frame(object = c("b", "a", "c"), size = c(2, 4, 1)))
  expect_equal(fitted(data.frame(size = c(2, 4, 1), row.names = c("b", "a", "c"))), expected)
})

test_that("a factor of numbers is not silently a slope", {
  stages <- transform(games, stage = factor(seq_along(first) %% 3))
  expect_warning(fit(stages, model = "thurstone", adjust = "stage", method = "firth"), "levels of 'stage' are numbers")
})

test_that("a frame is fitted as its file is", {
  expect_identical(fit(file.path(root, "data", "hockey.csv"), model = "tournament")$parameters, hockey$parameters)
})

test_that("a frame that cannot be sent is refused", {
  expect_refusal(fit(games[0, ]), "empty")
  expect_refusal(fit(cbind(games, first = 1)), "two columns called 'first'")
})

test_that("a table is read by the names of its axes, with or without its class", {
  contests <- data.frame(winner = c("a", "a", "a", "b"), loser = c("b", "c", "c", "c"))
  wins <- table(contests)
  totalled <- addmargins(wins, FUN = list(Gesamt = sum), quiet = TRUE)
  for (form in list(wins, t(wins), totalled, unclass(wins), as.data.frame.matrix(wins))) {
    record <- suppressMessages(read(form))$objects
    expect_equal(record$wins[order(record$object)], c(3, 1, 0))
  }
})

test_that("a column that make.names has changed is still its row's object", {
  wins <- matrix(c(0, 2, 1, 5, 0, 3, 4, 6, 0), 3, dimnames = rep(list(c("New York", "Boston", "7")), 2))
  record <- suppressMessages(read(data.frame(wins)))$objects
  expect_equal(record$wins[match(rownames(wins), record$object)], c(9, 8, 4))
  expect_equal(nrow(record), 3)
})

test_that("an unbeaten object whose wins equal the others' sums is no margin", {
  contests <- list(winner = c("a", "b", "c", "d", "d", "d"), loser = c("b", "c", "a", "a", "b", "c"))
  record <- suppressMessages(read(table(lapply(contests, factor, levels = letters[1:4]))))$objects
  expect_equal(record$wins[order(record$object)], c(1, 1, 1, 3))
})

test_that("ranks by numbered judges are no matrix of wins", {
  ranks <- matrix(c(1, 2, 3, 2, 1, 3, 1, 3, 2, 1, 2, 3), 4, byrow = TRUE, dimnames = list(judge = 1:4, item = 1:3))
  seen <- suppressMessages(read(ranks, layout = "ranks", best = "low"))$data
  expect_equal(c(seen$objects, seen$judges), c(3, 4))
})

test_that("a table has its judges on either axis, and they may bear the objects' names", {
  ranks <- rbind(1:4, c(2, 1, 3, 4), c(1, 3, 2, 4), c(1, 2, 4, 3))
  dimnames(ranks) <- list(judge = letters[1:4], item = letters[1:4])
  for (form in list(ranks, t(ranks), as.table(t(ranks)))) {
    seen <- suppressMessages(read(form, best = "low"))$comparisons
    expect_equal(seen$place, ranks[cbind(seen$judge, seen$object)])
    expect_equal(nrow(seen), 16)
  }
})

test_that("one margin is left out by its name, or else warned of", {
  wins <- table(winner = c("a", "a", "a", "b", "c"), loser = c("b", "c", "c", "c", "a"))
  for (side in 1:2) {
    expect_silent(record <- read(addmargins(wins, side))$objects)
    expect_equal(record$wins[order(record$object)], c(3, 1, 1))
    expect_warning(read(addmargins(wins, side, FUN = list(Gesamt = sum), quiet = TRUE)), "'Gesamt' was read as data")
  }
})

test_that("a number finds the name that factor() gave it", {
  ids <- data.frame(winner = factor(c(1e5, 1e5, 2)), loser = factor(c(2, 2, 1e5)))
  expect_equal(predict(fit(ids), 1e5, 2)$first, "1e+05")
})
