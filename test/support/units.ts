/** N units with one repairer, of which two must work. Its MTTF at N = 3 is (5λ + μ)/(6λ²). */
export const UNITS = `ctmc
const int N;
const double lambda;
const double mu;
module units // k of them work
  k : [0..N] init N;
  [] k > 0 -> k*lambda : (k'=k-1);
  [] k < N -> mu : (k'=k+1);
endmodule
label "up" = k >= 2;
rewards "cost" k < N : 5; endrewards
rewards "one" true : 1; endrewards
`;
