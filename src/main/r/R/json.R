# R's values as JSON. jsonlite's writer rounds numbers to 15 digits, and spells 100000 as 1e+05.

# Any value. A vector of one element stands for that element, and names make an object.
json <- function(value) {
  if (is.null(value)) return("null")
  if (inherits(value, "POSIXlt")) value <- as.POSIXct(value)
  parts <- if (is.list(value)) vapply(value, json, "") else json_elements(value)
  if (!is.null(names(value))) {
    json_object(names(value), parts)
  } else if (is.list(value) || length(value) != 1) {
    json_array(parts)
  } else {
    parts
  }
}

json_array <- function(parts) {
  paste0("[", paste(parts, collapse = ","), "]")
}

json_object <- function(keys, parts) {
  twice <- keys[duplicated(keys)]
  if (length(twice) > 0) refuse("'", twice[1], "' is given twice. Give it once, with all its values.")
  paste0("{", paste0(json_texts(keys), ":", parts, collapse = ",", recycle0 = TRUE), "}")
}

# Each element of a vector.
json_elements <- function(values) {
  if (!is.atomic(values)) refuse("A ", class(values)[1], " cannot be a value. Give a text, a number or a date.")
  if (is.factor(values)) values <- as.character(values)
  spelled <- if (inherits(values, "integer64")) {
    bit64::as.character.integer64(values)
  } else if (inherits(values, c("Date", "POSIXct"))) {
    # The day is that of the time's own zone.
    json_texts(sub("T00:00:00", "", format(values, "%Y-%m-%dT%H:%M:%S"), fixed = TRUE))
  } else {
    switch(typeof(values),
      logical = c("false", "true")[values + 1],
      integer = sprintf("%d", unclass(values)),
      double = json_numbers(unclass(values)),
      json_texts(as.character(values))
    )
  }
  replace(spelled, is.na(values), "null")
}

# Whole numbers have no decimals, so that the id 7 is one object whether it is stored as an integer or a double.
json_numbers <- function(numbers) {
  spelled <- sprintf('"%s"', c("-inf", "inf"))[(numbers > 0) + 1]
  whole <- is.finite(numbers) & numbers == trunc(numbers)
  spelled[whole] <- sprintf("%.0f", numbers[whole] + 0)
  open <- which(is.finite(numbers) & !whole)
  for (form in c("%.15g", "%.17g")) {
    spelled[open] <- sprintf(form, numbers[open])
    open <- open[as.numeric(spelled[open]) != numbers[open]]
  }
  spelled
}

json_texts <- function(texts) {
  texts <- gsub('(["\\\\])', "\\\\\\1", utf8(texts), perl = TRUE)
  odd <- grep("[\\x01-\\x1f]", texts, perl = TRUE)
  if (length(odd) > 0) {
    for (code in 1:31) texts[odd] <- gsub(intToUtf8(code), sprintf("\\u%04x", code), texts[odd], fixed = TRUE)
  }
  paste0('"', texts, '"', recycle0 = TRUE)
}

# A text that its locale cannot explain, as any accent in the C locale, is taken for UTF-8.
utf8 <- function(texts) {
  native <- which(Encoding(texts) == "unknown")
  converted <- iconv(texts[native], "", "UTF-8")
  texts[native[!is.na(converted)]] <- converted[!is.na(converted)]
  latin <- Encoding(texts) == "latin1"
  texts[latin] <- enc2utf8(texts[latin])
  if (!all(validUTF8(texts))) {
    shown <- iconv(texts[!validUTF8(texts)][1], "UTF-8", "ASCII", sub = "byte")
    refuse("The text '", shown, "' is in an unknown encoding. Convert it with iconv(), or read it with its encoding.")
  }
  Encoding(texts) <- "UTF-8"
  texts
}
