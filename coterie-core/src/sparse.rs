//! Graphs from the sparse matrices of `sprs`, and covers as such matrices.

use sprs::{CsMat, CsMatViewI, SpIndex};

use crate::graph::{EdgeList, GraphOptions, Names, check_node_count};
use crate::{Cover, Error, Graph, Result, Run, memory};

impl Graph {
    /// The graph of a square matrix, stored by rows or by columns, whose ids run from 0.
    ///
    /// The entry in row `u` and column `v` is the weight of an edge from `u` to `v`, so the matrix
    /// may be symmetric or one triangle.
    ///
    /// ```
    /// use coterie_core::graph::GraphOptions;
    /// use coterie_core::{Graph, Runner};
    ///
    /// let path = sprs::CsMat::new((3, 3), vec![0, 1, 2, 2], vec![1, 2], vec![1.0, 0.5]);
    /// let options = GraphOptions::default();
    /// let graph = Runner::new().run(|run| Graph::from_sprs(path.view(), &options, run))?;
    /// assert_eq!(graph.neighbors(1), [0, 2]);
    /// # Ok::<(), coterie_core::Error>(())
    /// ```
    pub fn from_sprs<Weight: Copy + Into<f64>, Index: SpIndex, Offset: SpIndex>(
        matrix: CsMatViewI<'_, Weight, Index, Offset>,
        options: &GraphOptions,
        run: &Run,
    ) -> Result<Self> {
        let (rows, columns) = matrix.shape();
        if rows != columns {
            return Err(Error::argument("matrix", format!("is {rows} by {columns}, not square")));
        }
        check_node_count(rows)?;
        let mut edges = EdgeList::with_capacity(matrix.nnz());
        for (&weight, (row, column)) in matrix.iter() {
            let (row, column, weight) = (row.index(), column.index(), weight.into());
            if !(weight.is_finite() && weight >= 0.0) {
                return Err(Error::Input(format!(
                    "row {row}, column {column} holds {weight}; weights must be finite and not \
                     negative"
                )));
            }
            edges.push(row as u32, column as u32, weight);
        }
        Self::build(Names::indices(rows), edges, options, run)
    }
}

impl Cover {
    /// The strengths, with a row for each node and a column for each community, stored by rows.
    pub fn to_sprs(&self) -> CsMat<f64> {
        let by_node = self.memberships().0;
        let columns = memory::collect(by_node.indices.iter().map(|&community| community as usize));
        let strengths = by_node.weights.unwrap_or_else(|| memory::filled(columns.len(), 1.0));
        CsMat::new((self.node_count(), self.community_count()), by_node.offsets, columns, strengths)
    }
}

#[cfg(test)]
mod tests {
    use sprs::CsMatI;

    use super::*;
    use crate::Runner;
    use crate::graph::Csr;

    fn build(matrix: &CsMatI<f32, u16>, directed: bool) -> Result<Graph> {
        let options = GraphOptions { directed, ..Default::default() };
        Runner::new().run(|run| Graph::from_sprs(matrix.view(), &options, run))
    }

    #[test]
    fn rows_and_columns_give_the_same_graph() {
        let matrix = CsMatI::new((4, 4), vec![0, 1, 1, 2, 2], vec![1, 1], vec![0.5, 2.0]);
        let graph = build(&matrix, true).unwrap();
        assert_eq!(graph.node_count(), 4);
        assert_eq!(graph.edges(1).collect::<Vec<_>>(), [(0, 0.5), (2, 2.0)]);
        assert_eq!(graph.arcs().unwrap()[0].row(2), [1]);
        assert_eq!(build(&matrix.to_csc(), true).unwrap(), graph);
    }

    #[test]
    fn a_bad_matrix_is_named() {
        let oblong = build(&CsMatI::zero((2, 3)), false).unwrap_err().to_string();
        assert!(oblong.contains("2 by 3"), "{oblong}");
        for weight in [-1.0, f32::NAN, f32::INFINITY] {
            let matrix = CsMatI::new_csc((2, 2), vec![0, 1, 1], vec![1], vec![weight]);
            let message = build(&matrix, false).unwrap_err().to_string();
            assert!(message.contains("row 1, column 0"), "{message}");
        }
    }

    #[test]
    fn a_cover_has_a_row_for_each_node() {
        let plain = Cover::new(4, [[0, 1], [1, 2]]).unwrap().to_sprs();
        assert_eq!(plain, CsMat::new((4, 2), vec![0, 1, 3, 4, 4], vec![0, 0, 1, 1], vec![1.0; 4]));
        let rows = Csr { offsets: vec![0, 2], indices: vec![0, 2], weights: Some(vec![1.0, 0.25]) };
        assert_eq!(Cover::from_rows(3, rows).to_sprs().get(2, 0), Some(&0.25));
        assert_eq!(Cover::empty(3).to_sprs().shape(), (3, 0));
    }
}
