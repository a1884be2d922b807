# Draws the library's SVG, which has one mark to a line, on R's device.

# The value of an attribute of each mark, or NA. Quotes in users' text are escaped.
attribute <- function(marks, name) {
  at <- regexpr(paste0("^<[^>]*? ", name, "=\"\\K[^\"]*"), marks, perl = TRUE)
  ifelse(at > 0, substring(marks, at, at + attr(at, "match.length") - 1), NA)
}

measure <- function(marks, name) as.double(attribute(marks, name))

paint <- function(marks, name) {
  opacity <- measure(marks, paste0(name, "-opacity"))
  opacity[is.na(opacity)] <- 1
  colour <- attribute(marks, name)
  ifelse(is.na(colour), NA, sprintf("%s%02x", colour, as.integer(round(255 * opacity))))
}

# A matrix with a column for each point of "x,y x,y", and one of NaN between two lines.
points_of <- function(text) {
  text <- gsub("M", " NaN,NaN ", sub("^M", "", text), fixed = TRUE)
  lapply(strsplit(text, "[ ,Q]"), function(numbers) matrix(as.double(numbers), 2))
}

# Each function draws marks of one element. `pixel` is the size of a pixel in inches.
painters <- list(
  circle = function(marks, pixel) {
    width <- measure(marks, "stroke-width")
    # symbols() takes one width at a time. A disc has none, and any will do for it.
    known <- which(!is.na(width))
    width <- c(width[known[1]], width[known])[1 + findInterval(seq_along(marks), known)]
    runs <- rle(replace(width, is.na(width), 1))
    Map(function(marks, width) {
      graphics::symbols(measure(marks, "cx"), measure(marks, "cy"),
        circles = measure(marks, "r"), inches = FALSE, add = TRUE,
        fg = paint(marks, "stroke"), bg = paint(marks, "fill"), lwd = width * pixel * 96
      )
    }, split_runs(marks, runs$lengths), runs$values)
  },
  polygon = function(marks, pixel) {
    points <- do.call(cbind, lapply(points_of(attribute(marks, "points")), cbind, NA))
    graphics::polygon(points[1, ], points[2, ], col = paint(marks, "fill"), border = NA)
  },
  path = function(marks, pixel) {
    outline <- attribute(marks, "d")
    points <- points_of(outline)
    along <- seq(0, 1, length.out = 17)
    quadratic <- rbind((1 - along)^2, 2 * along * (1 - along), along^2)
    curved <- grepl("Q", outline, fixed = TRUE)
    points[curved] <- lapply(points[curved], `%*%`, quadratic)
    colour <- paint(marks, "stroke")
    width <- measure(marks, "stroke-width") * pixel * 96
    dashes <- ifelse(is.na(attribute(marks, "stroke-dasharray")), "solid", "dashed")
    for (i in seq_along(marks)) {
      graphics::lines.default(points[[i]][1, ], points[[i]][2, ],
        col = colour[i], lwd = width[i], lty = dashes[i]
      )
    }
  },
  text = function(marks, pixel) {
    text <- sub("^<[^>]*>(.*)</text>$", "\\1", marks)
    escapes <- gregexpr("&#[0-9]+;", text)
    regmatches(text, escapes) <- lapply(regmatches(text, escapes), function(found) {
      intToUtf8(as.integer(gsub("[^0-9]", "", found)), multiple = TRUE)
    })
    # The fonts of pdf() have no en dash.
    text <- gsub("\u2013", "-", text, fixed = TRUE)
    anchor <- c(start = 0, middle = 0.5, end = 1)[attribute(marks, "text-anchor")]
    size <- measure(marks, "font-size") * pixel * 72 / (graphics::par("ps") * graphics::par("cex"))
    x <- measure(marks, "x")
    y <- measure(marks, "y")
    # R cannot outline text, so a halo is a ring of copies.
    reach <- measure(marks, "stroke-width") / 2
    colour <- ifelse(is.na(reach), paint(marks, "fill"), paint(marks, "stroke"))
    for (i in seq_along(marks)) {
      shift <- if (is.na(reach[i])) 0i else reach[i] * exp(2i * pi * (1:8) / 8)
      graphics::text(x[i] + Re(shift), y[i] + Im(shift), text[i],
        adj = c(anchor[[i]], 0), cex = size[i], col = colour[i]
      )
    }
  }
)

draw_svg <- function(bytes) {
  lines <- strsplit(as_utf8(rawToChar(bytes)), "\n", fixed = TRUE)[[1]]
  width <- measure(lines[2], "width")
  height <- measure(lines[2], "height")
  # The first two lines open the picture and paint its ground, and the last closes it.
  marks <- lines[-c(1, 2, length(lines))]
  runs <- rle(sub("^<(\\w+).*", "\\1", marks, perl = TRUE))
  unknown <- setdiff(runs$values, names(painters))
  if (length(unknown)) fail("internal", "cannot draw the element ", unknown[1], "; give a `file`")

  before <- graphics::par(mar = rep(0, 4))
  on.exit(graphics::par(before))
  grDevices::dev.hold()
  on.exit(grDevices::dev.flush(), add = TRUE)
  graphics::plot.new()
  graphics::plot.window(c(0, width), c(height, 0), asp = 1, xaxs = "i", yaxs = "i")
  graphics::rect(0, height, width, 0, col = "white", border = NA)
  pixel <- 1 / graphics::xinch(1)
  marks <- split_runs(marks, runs$lengths)
  for (i in seq_along(marks)) painters[[runs$values[i]]](marks[[i]], pixel)
}
