package org.tlets.process.sites;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.tlets.data.Quantity;
import org.tlets.data.Side;
import org.tlets.margins.Trend;

/**
 * What one column of a network is.
 *
 * @param name the site's, or the variable's
 * @param side which of its values are the extremes
 * @param trend how they change with the covariates
 * @param quantity what they measure
 * @param kind a number that columns share if their values are on one scale
 */
public record Column(String name, Side side, Trend.Kind trend, Quantity quantity, int kind) {

  /** The numbers of the columns that are alike in all but their names, group by group. */
  public static List<int[]> groups(List<Column> columns) {
    // A list is the key, since a new process takes 20 ms to link a record's own hashCode.
    Map<List<Object>, List<Integer>> alike = new LinkedHashMap<>();
    for (int i = 0; i < columns.size(); i++) {
      Column own = columns.get(i);
      alike
          .computeIfAbsent(
              Arrays.<Object>asList(own.side, own.trend, own.quantity, own.kind),
              key -> new ArrayList<>())
          .add(i);
    }
    return alike.values().stream().map(group -> group.stream().mapToInt(i -> i).toArray()).toList();
  }

  public Column with(Trend.Kind other) {
    return new Column(name, side, other, quantity, kind);
  }

  /** 1 if its high values are the extremes, and otherwise -1. */
  public int sign() {
    return side == Side.UPPER ? 1 : -1;
  }
}
