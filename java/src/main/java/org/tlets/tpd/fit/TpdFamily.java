package org.tlets.tpd.fit;

import org.tlets.margins.Dataset;
import org.tlets.tpd.model.StochasticProcess;
import org.tlets.tpd.search.Estimate;

/** A family of processes that is fitted through its TPD. Its bootstraps need no more than this. */
public interface TpdFamily {
  StochasticProcess process(double[] par);

  /** The TPD from lag 1. */
  double[] tpd(double[] par);

  /** The plain estimate from data much like those that gave these parameters. */
  Estimate estimate(Dataset data, double[] near);

  /** The parameters whose TPD is nearest the goal, by least squares. */
  double[] nearest(double[] goal, double[] near);
}
