/**
 * A production scheduler. Describe a plant with a {@link swo.ProblemBuilder}, give the {@link swo.Problem} to a
 * {@link swo.Solver}, and read the {@link swo.Solution}. A call that fails throws {@link swo.SwoException}; one on
 * a closed object throws {@link java.lang.IllegalStateException}.
 */
package swo;
