"Julia loads this once both Coterie and Tables.jl are in use, as it is with DataFrames.jl or CSV.jl."
module CoterieTablesExt

import Tables

is_table(given) = Tables.istable(given)
columns_of(table) = Tables.columntable(table)

end
