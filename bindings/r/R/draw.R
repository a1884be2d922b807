# Draws the scene of a picture on R's device.

# Each function draws some marks of one shape. `x` and `y` have a vector of points for each mark,
# `lwd` is the width of its outline, and `pixel` is the size of a pixel in inches.
painters <- list(
  circle = function(marks, pixel) {
    is_ring <- marks$stroke > 0
    # symbols() takes one width at a time. A disc has none, and any will do for it.
    widths <- c(1, marks$lwd[is_ring])[1 + cumsum(is_ring)]
    for (run in split_runs(seq_along(widths), rle(widths)$lengths)) {
      graphics::symbols(unlist(marks$x[run]), unlist(marks$y[run]),
        circles = marks$size[run], inches = FALSE, add = TRUE, lwd = widths[run[1]],
        fg = ifelse(is_ring[run], marks$colour[run], NA),
        bg = ifelse(is_ring[run], NA, marks$colour[run])
      )
    }
  },
  polygon = function(marks, pixel) {
    apart <- function(points) unlist(lapply(points, c, NA))
    graphics::polygon(apart(marks$x), apart(marks$y), col = marks$colour, border = NA)
  },
  line = function(marks, pixel) {
    Map(graphics::lines.default, marks$x, marks$y,
      col = marks$colour, lwd = marks$lwd, lty = ifelse(marks$dash > 0, "dashed", "solid")
    )
  },
  segments = function(marks, pixel) {
    x <- matrix(unlist(marks$x), 2)
    y <- matrix(unlist(marks$y), 2)
    graphics::segments(x[1, ], y[1, ], x[2, ], y[2, ],
      col = rep.int(marks$colour, marks$points / 2), lwd = rep.int(marks$lwd, marks$points / 2),
      lty = rep.int(ifelse(marks$dash > 0, "dashed", "solid"), marks$points / 2)
    )
  },
  text = function(marks, pixel) {
    # The fonts of pdf() have no en dash.
    text <- gsub("\u2013", "-", marks$text, fixed = TRUE)
    size <- marks$size * pixel * 72 / (graphics::par("ps") * graphics::par("cex"))
    for (i in seq_along(text)) {
      # R cannot outline text, so a halo is a ring of copies.
      shift <- if (marks$stroke[i] > 0) marks$stroke[i] / 2 * exp(2i * pi * (1:8) / 8) else 0i
      graphics::text(marks$x[[i]] + Re(shift), marks$y[[i]] + Im(shift), text[i],
        adj = c(marks$anchor[i], 0), cex = size[i], col = marks$colour[i]
      )
    }
  }
)

draw_scene <- function(scene) {
  marks <- scene$marks
  runs <- rle(choice_names("shape", marks$shape))
  if (!all(runs$values %in% names(painters))) {
    fail("internal", "this picture has a shape that R cannot draw; give a `file`")
  }
  before <- graphics::par(mar = rep(0, 4))
  on.exit(graphics::par(before))
  grDevices::dev.hold()
  on.exit(grDevices::dev.flush(), add = TRUE)
  graphics::plot.new()
  graphics::plot.window(c(0, scene$width), c(scene$height, 0), asp = 1, xaxs = "i", yaxs = "i")
  graphics::rect(0, scene$height, scene$width, 0, col = "white", border = NA)
  pixel <- 1 / graphics::xinch(1)
  marks <- c(marks, lapply(scene$points, split_runs, marks$points), list(
    text = scene$texts, lwd = marks$stroke * pixel * 96,
    colour = grDevices::rgb(marks$red, marks$green, marks$blue, marks$opacity, maxColorValue = 255)
  ))
  rows <- split_runs(seq_along(marks$shape), runs$lengths)
  for (i in seq_along(rows)) painters[[runs$values[i]]](lapply(marks, `[`, rows[[i]]), pixel)
}
