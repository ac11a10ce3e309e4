from hospitals.models.enquiries import Call, Enquiry, Verdict
from hospitals.models.everyday import EarlyArrival, RadioCheck
from hospitals.models.hospital import Hospital
from hospitals.models.report import Report
from hospitals.models.uploads import ListUpload
