#include "pg/production/input/input.h"

const char *input_machine_complaint(const Input *input)
{
    return input->plant->numbered_machines
               ? host_format("is outside machines 1 to %d", input->plant->machine_count)
               : "is a machine that no routing knows";
}

const char *input_machine_hint(const Input *input, const char *name)
{
    return input->plant->numbered_machines
               ? "Raise machines, or name the machines in routings."
               : production_name_hint(input->machines, name,
                                      "Give it a routing, correct its name, or leave the row out.");
}

int *input_machines(const Input *input, const Table *table)
{
    bool by_number = input->paper && table_has(table, MACHINE);
    int *machines =
        by_number ? NEW(int, table->rows) : table_lookup(table, MACHINE, input->machines);
    for (int row = 0; row < table->rows; row++) {
        if (by_number && table_number(table, row, MACHINE) > input->plant->machine_count)
            table_fail(table, row, MACHINE, "Raise machines, or leave the row out.",
                       "is more than the number of machines, %d", input->plant->machine_count);
        if (by_number)
            machines[row] = (int)table_number(table, row, MACHINE) - 1;
        else if (machines[row] < 0 && table_filled(table, row, MACHINE))
            table_fail(table, row, MACHINE,
                       input_machine_hint(input, table_text(table, row, MACHINE)), "%s",
                       input_machine_complaint(input));
    }
    return machines;
}

int *input_products(const Input *input, const Table *table, Field field, bool needed)
{
    int *products = table_lookup(table, field, input->products);
    for (int row = 0; row < table->rows; row++) {
        if (products[row] >= 0 || !table_filled(table, row, field))
            continue;
        const char *hint =
            production_name_hint(input->products, table_text(table, row, field), ADD_PRODUCT_HINT);
        if (needed)
            table_fail(table, row, field, hint, "is not among the products");
        host_warn(hint, "%s is not among the products, so this row and others like it are ignored",
                  table_place(table, row, field));
        break;
    }
    return products;
}
