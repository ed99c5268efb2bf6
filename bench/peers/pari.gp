\\ PARI/GP as a contestant. The model's file sets, for each action a, the integer matrix W[a], its
\\ rows' denominators d[a] and the rewards q[a]; and the discount b. Then comes contest(TASK, SECONDS).

isShared() = vecmin(d[1]) == vecmax(d[1]);
spaced(v) = strjoin(apply(c -> Str(c), Vec(v)), " ");

\\ In the unknowns pi[j] / d[j], the system has short integer entries.
stationary() = {
  my(n = #d[1], A = W[1]~ - matdiagonal(d[1]));
  A[n, ] = d[1];
  my(y = matsolve(A, vectorv(n, i, i == n)));
  vector(n, j, y[j] * d[1][j]);
}
stationaryLines(v) = [spaced(v)];

\\ With one denominator the work is on the integer matrix, whose variable is that many times ours.
unit() = if (isShared(), d[1][1], 1);
\\ Otherwise det(xD - W) is interpolated, which is far quicker than charpoly on fractions.
polynomial() = {
  if (isShared(), return(charpoly(W[1])));
  my(points = [0 .. #d[1]]);
  polinterpolate(points, [matdet(t * matdiagonal(d[1]) - W[1]) | t <- points]);
}
monic(f) = f / pollead(f);
inOurVariable(f) = subst(f, 'x, unit() * 'x);

factoredPolynomial() = factor(polynomial());
factoredPolynomialLines(F) = vector(#F~, k, Str(spaced(Vecrev(monic(inOurVariable(F[k, 1])))), " | ", F[k, 2]));

\\ The characteristic polynomial, its factors, and L times the adjugate by Horner's rule, highest
\\ power first. The adjugate is not reduced modulo the factors, as ours is.
adjugate(L) = {
  my(n = #d[1], chi = polynomial(), B = 0 * L, terms = vector(n), shared = isShared());
  for (k = 1, n,
    if (!shared, for (j = 1, n, B[, j] /= d[1][j]));
    terms[k] = B = if (k > 1, B * W[1], B) + polcoef(chi, n + 1 - k) * L);
  [chi, factor(chi), terms];
}
closedForm() = adjugate(matid(#d[1]));
closedFormRow() = adjugate(Mat(vector(#d[1], j, j == 1)));
closedFormLines(result) = {
  my([chi, F, terms] = result, [m, n] = matsize(terms[1]));
  my(left = vector(m, i, 3^(i - 1)), right = vectorv(n, j, 1009^(j - 1)));
  my(folded = inOurVariable(Pol(apply(B -> left * B * right, terms))));
  vector(#F~, k,
    my(f = monic(inOurVariable(F[k, 1])), top = folded % f, bottom = inOurVariable(chi') % f);
    if (poldegree(f) <= 2, top = lift(Mod(top, f) / bottom); bottom = 1);
    Str(spaced(Vecrev(f)), " | ", spaced(Vecrev(top / pollead(bottom))), " | ", spaced(Vecrev(monic(bottom)))));
}
closedFormRowLines(result) = closedFormLines(result);

\\ The book's cycle, with the test quantities as integers over one denominator.
policyIteration() = {
  my(n = #d[1], D = d[1][1] * denominator(b), count = 0, v, old);
  my(best = (scores, i, a) -> for (c = 1, #W, if (scores[c][i] > scores[a][i], a = c)); a);
  my(policy = vector(n, i, best(q, i, 1)));
  until (policy == old,
    old = policy;
    count++;
    my(A = D * matid(n) - numerator(b) * matrix(n, n, i, j, W[old[i]][i, j]));
    v = matsolve(A, vectorv(n, i, D * q[old[i]][i]));
    my(common = denominator(v), whole = numerator(b) * common * v);
    my(scores = vector(#W, a, D * common * q[a]~ + W[a] * whole));
    policy = vector(n, i, best(scores, i, old[i])));
  [count, policy, v];
}
policyIterationLines(r) = [Str(r[1], " | ", spaced(apply(a -> a - 1, r[2])), " | ", spaced(r[3]))];

\\ The clock counts whole milliseconds, so quick work is timed in batches.
contest(task, seconds) = {
  my(work = eval(task), end = getwalltime() + 1000 * seconds, result);
  until (getwalltime() >= end,
    my(start = getwalltime(), runs = 0);
    until (getwalltime() - start >= 30, result = work(); runs++);
    printf("time %.4f\n", (getwalltime() - start) / runs));
  foreach (eval(Str(task, "Lines"))(result), text, print("answer ", text));
}

\\ For a chain read from a program, the file sets its size n, its generator as the triples `entries`,
\\ the vector `start` and the column `goal`.
generator() = my(G = matrix(n, n)); foreach (entries, e, G[e[1], e[2]] = e[3]); G;
generatorFactors() = my(G = generator()); factor(charpoly(G * denominator(G)));

\\ A closed form is checked by its Laplace transform at s = 1, modulo a prime. With t as 1, and
\\ `decay` in the place of exp, its text is an expression for that.
unity = Mod(1, 2^61 - 1);
decay(rate) = unity / (1 - rate);
RootSum(f, term) = trace(term(Mod(unity * 'x, unity * f)));
transformAtOne() = start * matsolve(unity * (1 - generator()), unity * goal);
