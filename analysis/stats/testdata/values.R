# Writes values.json, which the tests compare with: Rscript values.R > values.json
set.seed(1)
num <- function(x) paste0("[", paste(sprintf("%.17g", x), collapse = ","), "]")
rows <- function(m) paste0("[", paste(apply(m, 1, num), collapse = ","), "]")
section <- function(name, items) sprintf('"%s": [\n%s]', name, paste(items, collapse = ",\n"))

friedman <- function(blocks, methods, levels) {
  m <- matrix(sample(levels, blocks * methods, replace = TRUE), blocks)
  test <- friedman.test(m)
  sprintf('{"Blocks":%s,"Want":%s}', rows(m), num(c(test$statistic, test$p.value)))
}
# With ties, zeros or 50 values, wilcox.test approximates. This multiplies out the generating
# function of the sum of the doubled ranks instead.
exact_p <- function(d) {
  d <- d[d != 0]
  doubled <- 2 * rank(abs(d))
  shares <- 1
  for (r in doubled) shares <- (c(shares, rep(0, r)) + c(rep(0, r), shares)) / 2
  centre <- sum(doubled) / 2
  sum(shares[abs(seq_along(shares) - 1 - centre) >= abs(sum(doubled[d > 0]) - centre)])
}
wilcoxon <- function(d) {
  test <- suppressWarnings(wilcox.test(d))
  if (!grepl("exact", test$method)) test$p.value <- exact_p(d)
  sign <- binom.test(sum(d > 0), sum(d != 0))
  sprintf('{"Values":%s,"Want":%s}', num(d), num(c(test$statistic, test$p.value, sign$p.value, t.test(d)$conf.int, quantile(d, c(.25, .5, .75)))))
}
holm <- function(p) sprintf('{"Values":%s,"Want":%s}', num(p), num(p.adjust(p, "holm")))
nemenyi <- function(k, n) sprintf('{"Values":%s,"Want":%s}', num(c(k, n)), num(qtukey(.95, k, Inf) * sqrt(k * (k + 1) / (12 * n))))

cat("{", paste(
  section("Friedman", mapply(friedman, c(10, 10, 6, 12, 25, 3), c(2, 2, 3, 4, 5, 7), c(1000, 3, 1000, 3, 4, 5))),
  section("Paired", sapply(list(
    c(1, 2, 3, 4, 5, 6), c(-1, 2), c(1, -2, -3, 4), c(0, 1, 2, 3, -4, 5, 6, 0), c(1, 1, -1, 2, 2, 3, -3, 4), c(0, 0, 1, 1, 1, 1, 1),
    c(-1, 1), sample(200, 25) * sample(c(-1, 1, 1), 25, TRUE), sample(200, 49) * sample(c(-1, -1, 1), 49, TRUE),
    sample(200, 50) * sample(c(-1, 1), 50, TRUE), sample(-3:5, 40, TRUE)
  ), wilcoxon)),
  section("Holm", sapply(list(.03, c(.01, .04, .03, .005), c(.5, .6, .02, .02)), holm)),
  section("Nemenyi", mapply(nemenyi, c(2, 3, 5, 10, 30), c(10, 25, 14, 57, 8))),
  sep = ",\n"), "}\n")
