wenobench_layer(USES measure)
wenobench_single_header(wenobench_inputs CSV libfccp/csv.h "class CSVReader"
  https://raw.githubusercontent.com/ben-strasser/fast-cpp-csv-parser/8cf591aa7397f4372778cc927e184d28ee591093/csv.h
  ae5811090045f9c426814d8e983f2c7fa52df6b9fd9b47145086e4916a9d1f7f)
